(* Lists in descending order: their first k entries, and sums that are weighted by rank. *)

From Byzsel Require Export Greatest.

Lemma entry_of_nil k : [].[k] = 0.
Proof. now destruct k. Qed.

(* The first k entries, by position. Past the end they are 0. *)
Lemma total_of_front k xs : total (firstn k xs) == Sum j < k, xs.[j].
Proof.
  unfold total. revert xs. induction k as [| k IH]; intros [| x xs]; try reflexivity.
  - symmetry. apply sum_zero. intros j _. now rewrite entry_of_nil.
  - rewrite range_first. cbn [firstn sum]. now rewrite IH.
Qed.

(* The entries after the first k, by position. *)
Lemma total_of_back k xs :
  total (skipn k xs) == Sum j < length xs, (if (k <=? j)%nat then xs.[j] else 0).
Proof.
  unfold total. revert xs. induction k as [| k IH]; intros xs; [now rewrite sum_by_position |].
  destruct xs as [| x xs]; [reflexivity |].
  cbn [length skipn]. rewrite range_first, IH. symmetry. apply Qplus_0_l.
Qed.

(* Two lists that are made from one order can be multiplied entry by entry. *)
Lemma sum_by_rank {A} (order : list A) f g :
  Sum k < length order, (map f order).[k] * (map g order).[k] == Sum x in order, f x * g x.
Proof.
  induction order as [| x order IH]; [reflexivity |].
  cbn [length]. rewrite range_first. cbn [sum]. now rewrite <- IH.
Qed.

(* In any order of the n boxes, the first k are a set. *)
Lemma front_is_set n k order :
  Permutation order (seq 0 n) -> (k <= n)%nat -> is_set n k (firstn k order).
Proof.
  intros Horder Hk. split; [apply firstn_length_le; now rewrite Horder, seq_length |].
  rewrite <- (firstn_skipn k order) in Horder. split.
  - apply (NoDup_front _ (skipn k order)). rewrite Horder. apply seq_NoDup.
  - intros i Hi. rewrite <- in_range, <- Horder. auto with datatypes.
Qed.

Section Descending.
  Context {A : Type} (key : A -> Q).
  Hypothesis Hkey : forall x, 0 <= key x.

  Lemma keys_nonneg order k : 0 <= (map key order).[k].
  Proof. apply entry_nonneg. now intros y (x & <- & _)%in_map_iff. Qed.

  (* A bound on the keys holds of every entry, if it holds of the 0 past the end. *)
  Lemma keys_le_bound order bound k :
    0 <= bound -> Forall (fun x => key x <= bound) order -> (map key order).[k] <= bound.
  Proof.
    intros Hbound Hbelow. revert k.
    induction Hbelow as [| x order Hx _ IH]; intros [| k]; (assumption || apply IH).
  Qed.

  (* This holds past the end too, where the entries are 0. *)
  Lemma keys_descend order :
    is_sorted_by key order -> forall k, (map key order).[S k] <= (map key order).[k].
  Proof.
    induction 1 as [| x order _ IH Hbelow]; intros [| k]; try apply Qle_refl; [| apply IH].
    now apply (keys_le_bound order (key x) 0).
  Qed.

  (* The bound of fact A is met at the first key after the k greatest. There may be fewer than k. *)
  Lemma front_as_excess order :
    is_sorted_by key order -> forall k, let m := (map key order).[k] in
    Sum x in firstn k order, key x == k * m + Sum x in order, Qmax 0 (key x - m).
  Proof.
    induction 1 as [| x order _ IH Hbelow]; intros k; cbv zeta.
    - cbn [map]. rewrite firstn_nil, entry_of_nil. cbn [sum]. ring.
    - destruct k as [| k]; cbn [firstn sum map].
      + change (_.[0]) with (key x). rewrite whole_0, sum_zero; [minmax; lra |].
        rewrite Forall_forall in Hbelow. intros y Hy%Hbelow. minmax; lra.
      + change (_.[S k]) with (map key order).[k]. rewrite IH, whole_S.
        pose proof (keys_le_bound order (key x) k (Hkey x) Hbelow). rewrite Q.max_r; lra.
  Qed.
End Descending.

(* Summation by parts. If no running sum of d is negative, then weights that descend keep it so:
   cut them into horizontal slices, each of which covers the first few terms. *)
Lemma sum_by_slices n (d weight : nat -> Q) :
  (forall k, weight (S k) <= weight k) -> (forall k, (k <= n)%nat -> 0 <= Sum j < k, d j) ->
  (Sum j < n, d j) * weight n <= Sum j < n, d j * weight j.
Proof.
  intros Hdescends Hrunning. induction n as [| n IH]; [cbn [sum seq]; lra |].
  specialize (IH ltac:(auto)). specialize (Hrunning (S n) (le_n _)). specialize (Hdescends n).
  rewrite !range_S in *. nra.
Qed.
