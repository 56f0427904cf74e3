(* Finite sums: over a list, and over the range 0, ..., n - 1. *)

From Byzsel Require Export Arithmetic.

Section OverAList.
  Context {A : Type}.
  Implicit Types (xs ys : list A) (f g : A -> Q).

  (* Sums can be compared term by term. *)
  Lemma sum_le xs f g : (forall x, In x xs -> f x <= g x) -> Sum x in xs, f x <= Sum x in xs, g x.
  Proof.
    induction xs as [| x xs IH]; cbn [sum In]; intros Hle; [lra |].
    apply Qplus_le_compat; auto.
  Qed.

  Lemma sum_eq xs f g : (forall x, In x xs -> f x == g x) -> Sum x in xs, f x == Sum x in xs, g x.
  Proof.
    intros Heq. apply Qle_antisym; apply sum_le; intros x Hx; rewrite (Heq x Hx); apply Qle_refl.
  Qed.

  (* Sums are linear. *)
  Lemma sum_add xs f g : Sum x in xs, (f x + g x) == Sum x in xs, f x + Sum x in xs, g x.
  Proof. induction xs; cbn [sum]; lra. Qed.

  Lemma sum_sub xs f g : Sum x in xs, (f x - g x) == Sum x in xs, f x - Sum x in xs, g x.
  Proof. induction xs; cbn [sum]; lra. Qed.

  Lemma sum_scale xs c f : Sum x in xs, c * f x == c * (Sum x in xs, f x).
  Proof. induction xs; cbn [sum]; lra. Qed.

  Lemma sum_scale_right xs c f : Sum x in xs, f x * c == (Sum x in xs, f x) * c.
  Proof. induction xs; cbn [sum]; lra. Qed.

  Lemma sum_constant xs c : Sum _ in xs, c == length xs * c.
  Proof. induction xs; cbn [sum length]; rewrite ?whole_S, ?whole_0; lra. Qed.

  Lemma length_as_sum xs : length xs == Sum _ in xs, 1.
  Proof. rewrite sum_constant. ring. Qed.

  Lemma sum_zero xs f : (forall x, In x xs -> f x == 0) -> Sum x in xs, f x == 0.
  Proof. intros Hzero. rewrite (sum_eq _ _ _ Hzero), sum_constant. lra. Qed.

  Lemma sum_nonneg xs f : (forall x, In x xs -> 0 <= f x) -> 0 <= Sum x in xs, f x.
  Proof. intros Hle. apply sum_le in Hle. rewrite sum_constant in Hle. lra. Qed.

  Lemma sum_app xs ys f : Sum x in xs ++ ys, f x == Sum x in xs, f x + Sum x in ys, f x.
  Proof. induction xs; cbn [sum app]; lra. Qed.

  (* The order of the terms does not matter. *)
  Lemma sum_permutation xs ys f : Permutation xs ys -> Sum x in xs, f x == Sum x in ys, f x.
  Proof. induction 1; cbn [sum]; lra. Qed.

  (* Leaving a term out is adding 0 for it. *)
  Lemma sum_filter xs test f :
    Sum x in filter test xs, f x == Sum x in xs, (if test x then f x else 0).
  Proof.
    induction xs as [| x xs IH]; cbn [sum filter]; [lra |]. destruct (test x); cbn [sum]; lra.
  Qed.

  (* Counting is adding ones. *)
  Lemma length_filter xs test : length (filter test xs) == Sum x in xs, (if test x then 1 else 0).
  Proof. rewrite <- (sum_filter xs test (fun _ => 1)), sum_constant. lra. Qed.

  (* The other terms can only add to it. *)
  Lemma term_le_sum xs f x : (forall y, In y xs -> 0 <= f y) -> In x xs -> f x <= Sum y in xs, f y.
  Proof.
    intros Hnonneg Hx. destruct (in_split _ _ Hx) as (before & after & ->).
    assert (Hbefore : 0 <= Sum x in before, f x) by (apply sum_nonneg; auto with datatypes).
    assert (Hafter : 0 <= Sum x in after, f x) by (apply sum_nonneg; auto with datatypes).
    rewrite sum_app. cbn [sum]. lra.
  Qed.
End OverAList.

Lemma sum_map {A B} (g : A -> B) xs f : Sum y in map g xs, f y = Sum x in xs, f (g x).
Proof. induction xs; cbn [sum map]; congruence. Qed.

(* A table can be added by rows or by columns. *)
Lemma sum_exchange {A B} (xs : list A) (ys : list B) f :
  Sum x in xs, Sum y in ys, f x y == Sum y in ys, Sum x in xs, f x y.
Proof.
  induction xs as [| x xs IH]; cbn [sum].
  - rewrite sum_constant. lra.
  - now rewrite sum_add, IH.
Qed.

(** Over a range *)

Lemma in_range n i : In i (seq 0 n) <-> (i < n)%nat.
Proof. rewrite in_seq. lia. Qed.

(* The same comparisons, for i < n. *)
Lemma range_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> Sum i < n, f i <= Sum i < n, g i.
Proof. intros Hle. apply sum_le. intros i Hi%in_range. auto. Qed.

Lemma range_eq n f g : (forall i, (i < n)%nat -> f i == g i) -> Sum i < n, f i == Sum i < n, g i.
Proof. intros Heq. apply sum_eq. intros i Hi%in_range. auto. Qed.

Lemma range_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= Sum i < n, f i.
Proof. intros Hle. apply sum_nonneg. intros i Hi%in_range. auto. Qed.

Lemma range_constant n c : Sum _ < n, c == n * c.
Proof. now rewrite sum_constant, seq_length. Qed.

(* Split off the last term, the first term, or the first k terms. *)
Lemma range_S n f : Sum i < S n, f i == Sum i < n, f i + f n.
Proof. rewrite seq_S, sum_app. cbn [sum Nat.add]. lra. Qed.

Lemma range_first n f : Sum i < S n, f i == f 0%nat + Sum i < n, f (S i).
Proof. cbn [seq sum]. now rewrite <- seq_shift, sum_map. Qed.

Lemma range_split n k f :
  (k <= n)%nat -> Sum i < n, f i == Sum i < k, f i + Sum i in seq k (n - k), f i.
Proof.
  intros Hk. replace n with (k + (n - k))%nat at 1 by lia. now rewrite seq_app, sum_app.
Qed.

(* Writing sums over the same range lets them be compared term by term. *)
Lemma range_prefix n k f :
  (k <= n)%nat -> Sum i < n, (if (i <? k)%nat then f i else 0) == Sum i < k, f i.
Proof.
  intros Hk. rewrite (range_split n k), (sum_zero (seq k _)), Qplus_0_r; [| | assumption].
  - apply range_eq. intros i Hi. now cases.
  - intros i Hi%in_seq. now cases.
Qed.

(* One term is the difference of two prefixes. *)
Lemma range_single n k f : (k < n)%nat -> Sum i < n, (if (i =? k)%nat then f i else 0) == f k.
Proof.
  intros Hk. transitivity (Sum i < S k, f i - Sum i < k, f i); [| rewrite range_S; lra].
  rewrite <- (range_prefix n (S k)), <- (range_prefix n k), <- sum_sub by lia.
  apply range_eq. intros i _. cases; lra.
Qed.

(* A longer prefix has more terms, and none is negative. *)
Lemma range_grows n k f :
  (k <= n)%nat -> (forall i, (i < n)%nat -> 0 <= f i) -> Sum i < k, f i <= Sum i < n, f i.
Proof.
  intros Hk Hnonneg. rewrite <- (range_prefix n k) by assumption.
  apply range_le. intros i Hi%Hnonneg. cases; lra.
Qed.

(* Each f(i) but the two ends is added once and taken away once. *)
Lemma range_telescopes n f : Sum i < n, (f (S i) - f i) == f n - f 0%nat.
Proof. induction n; [cbn [sum seq] | rewrite range_S]; lra. Qed.

(* Between two vectors lies one of any sum between theirs: move along the line that joins them. *)
Lemma sum_between n (low high : nat -> Q) mass :
  (forall i, (i < n)%nat -> low i <= high i) ->
  Sum i < n, low i <= mass <= Sum i < n, high i ->
  exists p, (forall i, (i < n)%nat -> low i <= p i <= high i) /\ Sum i < n, p i == mass.
Proof.
  intros Hle Hmass. set (a := Sum i < n, low i) in *. set (b := Sum i < n, high i) in *.
  assert (Hshare : exists s, 0 <= s <= 1 /\ a + s * (b - a) == mass).
  { destruct (Qlt_le_dec a b) as [Hgap | Hnone]; [| exists 0; lra].
    exists ((mass - a) / (b - a)). pose proof (mul_div (mass - a) (b - a)). nra. }
  destruct Hshare as (s & Hs & Hsum). exists (fun i => low i + s * (high i - low i)). split.
  - intros i Hi%Hle. nra.
  - now rewrite sum_add, sum_scale, sum_sub.
Qed.

(** A list as a function of the position *)

Lemma tabulate_length n f : length (tabulate n f) = n.
Proof. unfold tabulate. now rewrite map_length, seq_length. Qed.

Lemma tabulate_entry v : tabulate (length v) (entry v) = v.
Proof.
  unfold tabulate. induction v as [| x v IH]; [reflexivity |].
  cbn [length seq map]. rewrite <- seq_shift, map_map. f_equal. exact IH.
Qed.

Lemma entry_map {A} (f : A -> Q) xs default i :
  (i < length xs)%nat -> (map f xs).[i] = f (nth i xs default).
Proof.
  intros Hi. unfold entry. rewrite (nth_indep _ 0 (f default)) by now rewrite map_length.
  apply map_nth.
Qed.

Lemma entry_tabulate n f i : (i < n)%nat -> (tabulate n f).[i] = f i.
Proof.
  intros Hi. unfold tabulate. rewrite (entry_map _ _ 0%nat), seq_nth; now rewrite ?seq_length.
Qed.

(* A sum over a list's entries is a sum over their positions. *)
Lemma sum_by_position v f : Sum x in v, f x = Sum i < length v, f v.[i].
Proof. rewrite <- (tabulate_entry v) at 1. apply sum_map. Qed.

Lemma entry_in v i : (i < length v)%nat -> In v.[i] v.
Proof. apply nth_In. Qed.

Lemma entry_past_the_end v i : (length v <= i)%nat -> v.[i] = 0.
Proof. apply nth_overflow. Qed.

Lemma entry_nonneg v i : (forall x, In x v -> 0 <= x) -> 0 <= v.[i].
Proof.
  intros Hnonneg. destruct (Nat.lt_ge_cases i (length v)) as [Hinside | Hpast].
  - now apply Hnonneg, entry_in.
  - now rewrite entry_past_the_end.
Qed.
