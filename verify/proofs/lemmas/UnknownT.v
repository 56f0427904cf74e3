(* A prior on t. Rank the heights from 0, greatest first. The worst plan empties the first t, so
   the height of rank k is spared exactly when t <= k, and a lottery scores one weighted sum. *)

From Byzsel Require Export Objectives Ranks Bounds.

(* The chance that t <= k. *)
Definition chance_spared (prior : list Q) (k : nat) : Q := Sum t < S k, prior.[t].

Definition ranked_heights (v : list Q) (p : nat -> Q) : list Q :=
  sort_down (tabulate (length v) (height v p)).

Definition mean_guarantee (v prior : list Q) (p : nat -> Q) : Q :=
  Sum k < length v, chance_spared prior k * (ranked_heights v p).[k].

(* On average, the adversary can empty any k boxes as often as q says. *)
Definition is_affordable (n : nat) (prior : list Q) (q : nat -> Q) : Prop :=
  forall k set, is_set n k set -> Sum i in set, q i <= Sum j < k, (1 - chance_spared prior j).

(* The same chance, as a sum over every t that the prior lists. *)
Lemma chance_spared_by_t prior k :
  chance_spared prior k == Sum t < length prior, (if (t <=? k)%nat then prior.[t] else 0).
Proof.
  unfold chance_spared. set (far := (S k + length prior)%nat).
  rewrite <- (range_prefix far (S k)), <- (range_prefix far (length prior)) by lia.
  apply range_eq. intros t _. cases; try reflexivity. now rewrite entry_past_the_end.
Qed.

(* Against t, we keep the heights of rank t and later. *)
Lemma guarantee_by_rank v t p :
  guarantee v t p == Sum k < length v, (if (t <=? k)%nat then (ranked_heights v p).[k] else 0).
Proof.
  change (guarantee v t p) with (total (skipn t (ranked_heights v p))).
  assert (Hlength : length (ranked_heights v p) = length v).
  { unfold ranked_heights, sort_down. now rewrite sort_permutes, tabulate_length. }
  now rewrite total_of_back, Hlength.
Qed.

Section Prior.
  Variables (v prior : list Q) (ell : nat).
  Hypothesis Hv : forall x, In x v -> 0 <= x.
  Hypothesis Hprior : is_prior (length v) prior.
  Local Notation n := (length v).

  Lemma prior_nonneg t : 0 <= prior.[t].
  Proof. apply entry_nonneg, Hprior. Qed.

  (* Add up by t, or by rank. *)
  Lemma mean_guarantee_by_t p :
    mean_guarantee v prior p == Sum t < length prior, prior.[t] * guarantee v t p.
  Proof.
    transitivity (Sum t < length prior, Sum k < n,
                    (if (t <=? k)%nat then prior.[t] else 0) * (ranked_heights v p).[k]).
    - rewrite sum_exchange. apply range_eq. intros k _.
      now rewrite sum_scale_right, chance_spared_by_t.
    - apply range_eq. intros t _. rewrite guarantee_by_rank, <- sum_scale.
      apply range_eq. intros k _. cases; ring.
  Qed.

  (** Our side *)

  (* For each t, the plan's set leaves us at least the guarantee. *)
  Lemma mean_guarantee_is_achieved p ours :
    are_chances n p -> is_lottery n ell ours -> (forall i, (i < n)%nat -> marginal ours i == p i) ->
    achieves_average v prior ell ours (mean_guarantee v prior p).
  Proof.
    intros Hp Hours Hsame. split; [assumption |]. intros plan Hplan.
    rewrite mean_guarantee_by_t. apply range_le. intros t Hset%Hplan.
    unfold mean_pay. rewrite (expected_pay _ _ _ _ Hours), (earnings_eq _ _ _ _ Hsame).
    pose proof (guarantee_le_earnings v Hv t p _ Hp Hset) as Hworst.
    pose proof (prior_nonneg t) as Hchance. nra.
  Qed.

  (** The adversary's side *)

  (* The plan is to empty the t greatest heights. *)
  Lemma no_more_than_mean_guarantee ours y :
    achieves_average v prior ell ours y -> y <= mean_guarantee v prior (marginal ours).
  Proof.
    intros [Hours Hy]. set (order := sort_by (height v (marginal ours)) (seq 0 n)).
    assert (Hplan : forall t, (t < length prior)%nat -> is_set n t (firstn t order)).
    { intros t Ht. apply front_is_set; [apply sort_permutes | destruct Hprior; lia]. }
    rewrite (Hy _ Hplan), mean_guarantee_by_t. apply range_le. intros t Hset%Hplan.
    unfold mean_pay. rewrite (expected_pay _ _ _ _ Hours), (earnings_as_loss _ _ _ _ Hset).
    rewrite guarantee_as_loss. unfold greatest, tabulate, total.
    rewrite sort_down_keys, firstn_map, sum_map. apply Qle_refl.
  Qed.

  (* Slice by slice, that plan takes at least what q takes. *)
  Lemma mean_guarantee_le_mixed p q :
    (forall i, 0 <= height v p i) -> is_affordable n prior q ->
    mean_guarantee v prior p <= Sum i < n, v.[i] * (1 - q i) * p i.
  Proof.
    intros Hheights Hq. unfold mean_guarantee, ranked_heights, tabulate. rewrite sort_down_keys.
    set (order := sort_by (height v p) (seq 0 n)). set (heights := map (height v p) order).
    assert (Horder : Permutation order (seq 0 n)) by apply sort_permutes.
    assert (Hlength : length order = n) by now rewrite Horder, seq_length.
    set (slack k := (map (fun i => 1 - q i) order).[k] - chance_spared prior k).
    assert (Hrunning : forall k, (k <= n)%nat -> 0 <= Sum j < k, slack j).
    { intros k Hset%(front_is_set _ _ _ Horder). specialize (Hq k _ Hset). unfold slack.
      rewrite sum_sub, <- total_of_front, firstn_map. unfold total. rewrite sum_map.
      rewrite sum_sub, range_constant in Hq. rewrite sum_sub, sum_constant, (proj1 Hset). lra. }
    assert (Hweighted : 0 <= Sum k < n, slack k * heights.[k]).
    { rewrite <- (sum_by_slices n slack (entry heights)); [| | assumption].
      - apply Qmult_le_0_compat; [now apply Hrunning | now apply keys_nonneg].
      - apply keys_descend; [assumption | apply sort_sorts]. }
    assert (Hmixed : Sum i < n, v.[i] * (1 - q i) * p i ==
                     Sum k < n, (slack k * heights.[k] + chance_spared prior k * heights.[k])).
    { transitivity (Sum i in order, (1 - q i) * height v p i).
      - rewrite (sum_permutation _ _ _ Horder). apply range_eq. intros i _. unfold height. ring.
      - rewrite <- (sum_by_rank order (fun i => 1 - q i)), Hlength.
        apply range_eq. intros k _. unfold slack, heights. ring. }
    rewrite Hmixed, sum_add. lra.
  Qed.

  (* The checker does not ask that q <= 1. It follows from the sets of one box. *)
  Lemma affordable_at_most_one q i : is_affordable n prior q -> (i < n)%nat -> q i <= 1.
  Proof.
    intros Hq Hi. assert (Hset : is_set n 1 [i]).
    { repeat constructor; [easy |]. now intros j [<- | []]. }
    apply Hq in Hset. unfold chance_spared in Hset. cbn [sum seq] in Hset.
    pose proof (prior_nonneg 0). lra.
  Qed.

  (* Against q, fact A bounds what any marginals keep. *)
  Lemma ceiling_bounds_the_average q rival y :
    (ell <= n)%nat -> is_affordable n prior q -> achieves_average v prior ell rival y ->
    y <= ceiling v ell q.
  Proof.
    intros Hell Hq Hy. rewrite (no_more_than_mean_guarantee _ _ Hy). destruct Hy as [Hrival _].
    pose proof (marginal_chances _ _ _ Hrival) as Hp.
    rewrite (mean_guarantee_le_mixed _ q); [| | assumption].
    - apply (weighted_sum_le_greatest n ell (fun i => v.[i] * (1 - q i))); try assumption.
      + intros i Hi%(affordable_at_most_one q i Hq). pose proof (entry_nonneg v i Hv). nra.
      + rewrite (marginal_mass _ _ _ Hrival). apply Qle_refl.
    - intros i. destruct (Nat.lt_ge_cases i n) as [Hinside | Hpast]; [now apply height_nonneg |].
      unfold height. rewrite entry_past_the_end by assumption. lra.
  Qed.
End Prior.

(** A prior that is sure of t gives the paper's game *)

(* Only the last term of the average is not 0. *)
Lemma sure_prior_picks t f :
  let sure := repeat 0 t ++ [1] in Sum k < length sure, sure.[k] * f k == f t.
Proof.
  cbv zeta. rewrite app_length, repeat_length, Nat.add_1_r, range_S, sum_zero; unfold entry.
  - rewrite app_nth2, repeat_length, Nat.sub_diag by (rewrite repeat_length; lia).
    cbn [nth]. ring.
  - intros k Hk%in_range. rewrite app_nth1, nth_repeat by now rewrite repeat_length. ring.
Qed.

(* So only the plan's set for t matters, and the others may be any. *)
Lemma sure_prior_secures v t ell ours x :
  (t <= length v)%nat ->
  achieves_average v (repeat 0 t ++ [1]) ell ours x <-> secures v t ell ours x.
Proof.
  intros Ht. assert (Hlength : length (repeat 0 t ++ [1]) = S t).
  { now rewrite app_length, repeat_length, Nat.add_1_r. }
  split; intros [Hours Hx]; (split; [assumption |]).
  - intros emptied Hset. rewrite (Hx (fun k => if (k =? t)%nat then emptied else seq 0 k)).
    + rewrite sure_prior_picks, Nat.eqb_refl. apply Qle_refl.
    + intros k Hk. cases; [now subst | apply prefix_is_set; lia].
  - intros plan Hplan. rewrite sure_prior_picks. apply Hx, Hplan. lia.
Qed.
