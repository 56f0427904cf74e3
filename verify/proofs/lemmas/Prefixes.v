(* Descending values, the sums H_k of their reciprocals, and T*.

   T* has two faces. It is the best that a flat prefix guarantees, and it is the lowest price that
   the adversary can cut every box down to. *)

From Byzsel Require Export Paper Sweep Saddle.

(* Descending by position is the same as sorted, entry by entry. *)
Lemma ordered_iff v : is_ordered v <-> (forall x, In x v -> 0 < x) /\ is_sorted_by (fun x => x) v.
Proof.
  split.
  - intros [Hpos Hdescends]. split.
    + intros x (i & Hi & <-)%(In_nth _ _ 0). now apply Hpos.
    + clear Hpos. induction v as [| x v IH]; constructor.
      * apply IH. intros i j Hij. apply (Hdescends (S i) (S j)). cbn [length]. lia.
      * apply Forall_forall. intros y (j & Hj & <-)%(In_nth _ _ 0).
        apply (Hdescends 0%nat (S j)). cbn [length]. lia.
  - intros [Hpos Hsorted]. split; [now intros i Hi%entry_in%Hpos |]. clear Hpos.
    induction Hsorted as [| x v _ IH Hbelow]; intros [| i] [| j] Hij; cbn [length] in Hij; try lia.
    + apply Qle_refl.
    + rewrite Forall_forall in Hbelow. apply Hbelow, (entry_in v j). lia.
    + apply (IH i j). lia.
Qed.

(* Dropping boxes leaves the others positive and descending. *)
Lemma filter_is_ordered test v : is_ordered v -> is_ordered (filter test v).
Proof.
  rewrite !ordered_iff. intros [Hpos Hsorted].
  split; [now intros x [Hx%Hpos _]%filter_In | now apply filter_keeps_order].
Qed.

Lemma reciprocal_sums_S v k : reciprocal_sums v (k + 1) == reciprocal_sums v k + 1 / v.[k].
Proof. rewrite Nat.add_1_r. apply range_S. Qed.

(* Raising k boxes to the level x takes x * H_k of water. *)
Lemma sum_of_ratios v k x : Sum j < k, x / v.[j] == x * reciprocal_sums v k.
Proof.
  unfold reciprocal_sums. rewrite <- sum_scale. apply range_eq. intros j _. apply div_as_product.
Qed.

(* Cutting k boxes down to a price takes k - price * H_k of the adversary's budget. *)
Lemma prefix_cost v k price : Sum j < k, (1 - price / v.[j]) == k - price * reciprocal_sums v k.
Proof. rewrite sum_sub, range_constant, sum_of_ratios. ring. Qed.

Section Ordered.
  Variable v : list Q.
  Hypothesis Hordered : is_ordered v.
  Local Notation n := (length v).
  Local Notation H := (reciprocal_sums v).

  Lemma ordered_pos i : (i < n)%nat -> 0 < v.[i].
  Proof. apply Hordered. Qed.

  Lemma ordered_nonneg x : In x v -> 0 <= x.
  Proof. intros Hx. now apply Qlt_le_weak, (ordered_iff v). Qed.

  Lemma ordered_entry_nonneg i : 0 <= v.[i].
  Proof. apply entry_nonneg, ordered_nonneg. Qed.

  (* Past the end the values are 0, so they descend there too. *)
  Lemma ordered_le i j : (i <= j)%nat -> v.[j] <= v.[i].
  Proof.
    intros Hij. destruct (Nat.lt_ge_cases j n) as [Hinside | Hpast]; [now apply Hordered |].
    rewrite (entry_past_the_end v j Hpast). apply ordered_entry_nonneg.
  Qed.

  (* H has no negative term, so it grows, and it is positive from the first box on. *)
  Lemma reciprocal_sums_nonneg k : 0 <= H k.
  Proof. apply range_nonneg. intros j _. now apply div_nonneg, ordered_entry_nonneg. Qed.

  Lemma reciprocal_sums_grow j k : (j <= k)%nat -> H j <= H k.
  Proof.
    intros Hjk. apply range_grows; [assumption |].
    intros i _. now apply div_nonneg, ordered_entry_nonneg.
  Qed.

  Lemma reciprocal_sums_pos k : (0 < k <= n)%nat -> 0 < H k.
  Proof.
    intros Hk. replace k with (k - 1 + 1)%nat by lia. rewrite reciprocal_sums_S.
    pose proof (reciprocal_sums_nonneg (k - 1)).
    assert (Hlast : 0 < 1 / v.[k - 1]) by (apply div_pos, ordered_pos; (lra || lia)). lra.
  Qed.

  (** What it costs the adversary to cut every box down to a price *)

  (* A prefix leaves out boxes that cost something, or counts some at a negative cost. *)
  Lemma prefix_cost_le_cuts k price :
    (k <= n)%nat -> k - price * H k <= Sum x in v, cut price x.
  Proof.
    intros Hk. rewrite <- prefix_cost, <- (range_prefix n k), (sum_by_position v) by assumption.
    apply range_le. intros j _. unfold cut. cases; minmax; lra.
  Qed.

  (* The boxes above the price are a prefix, and the others cost nothing. *)
  Lemma cuts_are_a_prefix_cost price :
    exists k, (k <= n)%nat /\ Sum x in v, cut price x == k - price * H k.
  Proof.
    rewrite (sum_by_position v).
    enough (Hfirst : forall m, (m <= n)%nat ->
              exists k, (k <= m)%nat /\ Sum j < m, cut price v.[j] == k - price * H k) by auto.
    induction m as [| m IH]; intros Hm; [exists 0%nat; split; [lia | now rewrite <- prefix_cost] |].
    destruct (Qlt_le_dec price v.[m]) as [Hdear | Hcheap].
    - exists (S m). split; [lia |]. rewrite <- prefix_cost. apply range_eq. intros j Hj.
      pose proof (ordered_le j m ltac:(lia)). apply cut_dear; [apply ordered_pos; lia | lra].
    - destruct IH as (k & Hk & Hsum); [lia |]. exists k. split; [lia |].
      rewrite range_S, Hsum, cut_cheap by auto using ordered_pos. ring.
  Qed.

  Variable t : nat.

  (* Multiply (k - t)/H_k <= price out. Prefixes of at most t boxes are always affordable. *)
  Lemma t_star_le_iff price :
    t_star v t <= price <-> 0 <= price /\ forall k, (k <= n)%nat -> k - price * H k <= t.
  Proof.
    unfold t_star. rewrite largest_le_iff. split; intros [Hprice Hbound]; (split; [assumption |]).
    - intros k Hk. destruct (Nat.le_gt_cases k t) as [Hshort%whole_le | Hlong].
      + pose proof (reciprocal_sums_nonneg k). nra.
      + assert (Hvalue : prefix_value v t k <= price) by (apply Hbound, in_map, in_seq; lia).
        apply div_le_iff in Hvalue; [lra | apply reciprocal_sums_pos; lia].
    - intros x (k & <- & Hk%in_seq)%in_map_iff.
      apply div_le_iff; [apply reciprocal_sums_pos; lia |]. specialize (Hbound k ltac:(lia)). lra.
  Qed.

  Lemma t_star_nonneg : 0 <= t_star v t.
  Proof. apply largest_nonneg. Qed.

  (* The whole cost is the greatest cost of a prefix. *)
  Lemma affordable_iff price : 0 <= price -> Sum x in v, cut price x <= t <-> t_star v t <= price.
  Proof.
    intros Hprice. rewrite t_star_le_iff. split.
    - intros Hcuts. split; [assumption |]. intros k Hk. now rewrite (prefix_cost_le_cuts k).
    - intros [_ Hbound]. destruct (cuts_are_a_prefix_cost price) as (k & Hk & ->). auto.
  Qed.

  (* T* is the greatest of finitely many prefix values. *)
  Lemma t_star_attained :
    0 < t_star v t -> exists i, (t + 1 <= i <= n)%nat /\ t_star v t == prefix_value v t i.
  Proof.
    intros (x & (i & <- & Hi%in_seq)%in_map_iff & Hbest)%largest_attained.
    exists i. split; [lia | assumption].
  Qed.

  Lemma prefix_value_le_t_star i : (t + 1 <= i <= n)%nat -> prefix_value v t i <= t_star v t.
  Proof. intros Hi. apply le_largest, in_map, in_seq. lia. Qed.

  (* The prefix of all n boxes has a positive value. *)
  Lemma t_star_pos : (t < n)%nat -> 0 < t_star v t.
  Proof.
    intros Ht. apply (Qlt_le_trans _ (prefix_value v t n)); [| apply prefix_value_le_t_star; lia].
    apply div_pos; [apply whole_lt in Ht; lra | apply reciprocal_sums_pos; lia].
  Qed.

  (* At the price T*, the best prefix alone costs exactly t. *)
  Lemma t_star_costs_everything : 0 < t_star v t -> t <= Sum x in v, cut (t_star v t) x.
  Proof.
    intros (i & Hi & Hbest)%t_star_attained. rewrite <- (prefix_cost_le_cuts i), Hbest by lia.
    pose proof (mul_div (i - t) (H i) (reciprocal_sums_pos i ltac:(lia))). unfold prefix_value. lra.
  Qed.
End Ordered.
