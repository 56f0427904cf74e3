(* Sets of boxes, lotteries on them, and linearity of expectation: only the marginals matter. *)

From Byzsel Require Export Sums.

(** Sets *)

(* The computed test agrees with membership. *)
Lemma contains_iff set i : contains set i = true <-> In i set.
Proof.
  unfold contains. rewrite existsb_exists. split.
  - now intros (j & Hj & ->%Nat.eqb_eq).
  - intros Hi. exists i. now rewrite Nat.eqb_refl.
Qed.

Lemma contains_spec set i : BoolSpec (In i set) (~ In i set) (contains set i).
Proof. destruct (contains set i) eqn:Htest; constructor; rewrite <- contains_iff; congruence. Qed.

(* A set as marginals: 1 for its boxes, and 0 for the others. *)
Definition indicator (set : list nat) (i : nat) : Q := if contains set i then 1 else 0.

Lemma indicator_chances n set : are_chances n (indicator set).
Proof. intros i _. unfold indicator. destruct (contains set i); lra. Qed.

(* The boxes that pass a test are a set. *)
Lemma filter_is_set n test : is_set n (length (filter test (seq 0 n))) (filter test (seq 0 n)).
Proof.
  repeat split; [apply NoDup_filter, seq_NoDup |]. now intros i [Hi%in_range _]%filter_In.
Qed.

Lemma contains_filter n test i : (i < n)%nat -> contains (filter test (seq 0 n)) i = test i.
Proof. intros Hi. apply eq_true_iff_eq. rewrite contains_iff, filter_In, in_range. tauto. Qed.

(* So are the first k boxes. *)
Lemma prefix_is_set n k : (k <= n)%nat -> is_set n k (seq 0 k).
Proof.
  intros Hk. repeat split; [apply seq_length | apply seq_NoDup | intros i ?%in_range; lia].
Qed.

Lemma contains_prefix k i : contains (seq 0 k) i = (i <? k)%nat.
Proof. apply eq_true_iff_eq. now rewrite contains_iff, in_range, Nat.ltb_lt. Qed.

(* Two lists with the same members and no duplicate differ only in order. *)
Lemma set_in_order n k set : is_set n k set -> Permutation set (filter (contains set) (seq 0 n)).
Proof.
  intros (_ & Hdistinct & Hbelow). apply NoDup_Permutation; [assumption | apply filter_is_set |].
  intros i. rewrite filter_In, in_range, contains_iff. intuition.
Qed.

(* A sum over a set is a sum over all boxes, weighted by 1 or 0. *)
Lemma sum_over_set n k set f :
  is_set n k set -> Sum i in set, f i == Sum i < n, f i * indicator set i.
Proof.
  intros Hset. rewrite (sum_permutation _ _ _ (set_in_order _ _ _ Hset)), sum_filter.
  apply range_eq. intros i _. unfold indicator. destruct (contains set i); lra.
Qed.

(* A set of k boxes has k ones. *)
Lemma indicator_mass n k set : is_set n k set -> Sum i < n, indicator set i == k.
Proof.
  intros Hset. unfold indicator.
  rewrite <- length_filter, <- (Permutation_length (set_in_order _ _ _ Hset)).
  now destruct Hset as [-> _].
Qed.

(** Expectations *)

(* The probabilities sum to 1. *)
Lemma expect_constant n k lottery c : is_lottery n k lottery -> expect lottery (fun _ => c) == c.
Proof. intros [_ Hone]. unfold expect. rewrite sum_scale_right, Hone. lra. Qed.

(* No probability is negative, so expectations can be compared set by set. *)
Lemma expect_le n k lottery f g :
  is_lottery n k lottery -> (forall set, is_set n k set -> f set <= g set) ->
  expect lottery f <= expect lottery g.
Proof.
  intros [Hrows _] Hle. apply sum_le. intros r [Hset%Hle Hchance]%Hrows. nra.
Qed.

Lemma expect_eq n k lottery f g :
  is_lottery n k lottery -> (forall set, is_set n k set -> f set == g set) ->
  expect lottery f == expect lottery g.
Proof. intros [Hrows _] Heq. apply sum_eq. intros r [Hset%Heq _]%Hrows. now rewrite Hset. Qed.

(* An average is at most the greatest outcome. *)
Lemma expect_at_most n k lottery f c :
  is_lottery n k lottery -> (forall set, is_set n k set -> f set <= c) -> expect lottery f <= c.
Proof.
  intros Hlottery Hle. rewrite <- (expect_constant n k lottery c Hlottery).
  now apply (expect_le n k).
Qed.

(* And it is at least the least one. *)
Lemma expect_at_least n k lottery f c :
  is_lottery n k lottery -> (forall set, is_set n k set -> c <= f set) -> c <= expect lottery f.
Proof.
  intros Hlottery Hle. rewrite <- (expect_constant n k lottery c Hlottery).
  now apply (expect_le n k).
Qed.

(* The expectation of a sum is the sum of the expectations. *)
Lemma expect_sum {A} lottery (xs : list A) f :
  expect lottery (fun set => Sum x in xs, f set x) ==
  Sum x in xs, expect lottery (fun set => f set x).
Proof.
  unfold expect. rewrite sum_exchange. apply sum_eq. intros r _. now rewrite sum_scale.
Qed.

Lemma expect_scale lottery c f : expect lottery (fun set => c * f set) == c * expect lottery f.
Proof. unfold expect. rewrite <- sum_scale. apply sum_eq. intros r _. ring. Qed.

(* Two independent draws can be averaged in either order. *)
Lemma expect_exchange ours theirs f :
  expect ours (fun a => expect theirs (fun b => f a b)) ==
  expect theirs (fun b => expect ours (fun a => f a b)).
Proof.
  unfold expect at 2. rewrite expect_sum. apply sum_eq. intros r _. apply expect_scale.
Qed.

(** Marginals *)

(* Linearity of expectation. *)
Lemma expect_additive n k lottery f :
  is_lottery n k lottery ->
  expect lottery (fun set => Sum i in set, f i) == Sum i < n, f i * marginal lottery i.
Proof.
  intros Hlottery.
  rewrite (expect_eq n k _ _ _ Hlottery (fun set => sum_over_set n k set f)), expect_sum.
  apply range_eq. intros i _. apply expect_scale.
Qed.

(* A marginal is an average of zeros and ones. *)
Lemma marginal_chances n k lottery : is_lottery n k lottery -> are_chances n (marginal lottery).
Proof.
  intros Hlottery i Hi. split; [apply (expect_at_least n k) | apply (expect_at_most n k)];
    try assumption; intros set _; now apply (indicator_chances n).
Qed.

(* The marginals sum to the expected size of the set. *)
Lemma marginal_mass n k lottery : is_lottery n k lottery -> Sum i < n, marginal lottery i == k.
Proof.
  intros Hlottery. unfold marginal. rewrite <- expect_sum.
  rewrite (expect_eq n k _ _ _ Hlottery (indicator_mass n k)). now apply (expect_constant n k).
Qed.

(* Against one set of emptied boxes, our lottery earns the heights of the others. *)
Lemma expected_pay v ell ours emptied :
  is_lottery (length v) ell ours ->
  expect ours (fun opened => pay v opened emptied) == earnings v (marginal ours) emptied.
Proof.
  intros Hlottery. unfold pay. rewrite (expect_additive _ _ _ _ Hlottery).
  apply range_eq. intros i _. unfold height. destruct (contains emptied i); lra.
Qed.

(* Against the adversary's lottery, a box is worth its value times its chance to be spared. *)
Lemma expected_pay_against v n t theirs opened :
  is_lottery n t theirs ->
  expect theirs (fun emptied => pay v opened emptied) ==
  Sum i in opened, v.[i] * (1 - marginal theirs i).
Proof.
  intros [_ Hone]. unfold pay. rewrite expect_sum. apply sum_eq. intros i _.
  rewrite <- Hone. unfold marginal, expect. rewrite <- sum_sub, <- sum_scale.
  apply sum_eq. intros r _. destruct (contains (boxes r) i); lra.
Qed.

(* We earn all the heights, less those of the emptied boxes. *)
Lemma earnings_as_loss v t p emptied :
  is_set (length v) t emptied ->
  earnings v p emptied == Sum i < length v, height v p i - Sum i in emptied, height v p i.
Proof.
  intros Hset. rewrite (sum_over_set _ _ _ _ Hset), <- sum_sub.
  apply range_eq. intros i _. unfold indicator. destruct (contains emptied i); lra.
Qed.

(* Raising a marginal lowers no height. *)
Lemma earnings_grow v p p' emptied :
  (forall x, In x v -> 0 <= x) -> (forall i, (i < length v)%nat -> p i <= p' i) ->
  earnings v p emptied <= earnings v p' emptied.
Proof.
  intros Hv Hle. apply range_le. intros i Hi%Hle. pose proof (entry_nonneg v i Hv).
  unfold height. destruct (contains emptied i); nra.
Qed.

Lemma earnings_eq v p p' emptied :
  (forall i, (i < length v)%nat -> p i == p' i) -> earnings v p emptied == earnings v p' emptied.
Proof.
  intros Heq. apply range_eq. intros i Hi%Heq. unfold height. destruct (contains emptied i); nra.
Qed.
