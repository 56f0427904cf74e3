(* What the objectives' checker accepts is true: the marginals achieve the value, however they are
   rounded, and no lottery does better. *)

From Byzsel Require Export Hindsight UnknownT.

(** Each objective has only one value *)

(* Each is achieved, so each bounds the other. *)
Lemma regrets_are_equal v t ell x y : is_regret v t ell x -> is_regret v t ell y -> x == y.
Proof. intros [[? Hx] Hx_least] [[? Hy] Hy_least]. apply Qle_antisym; eauto. Qed.

(* If they differed, hindsight could not earn, and then both would be 1. *)
Lemma ratios_are_equal v t ell x y : is_ratio v t ell x -> is_ratio v t ell y -> x == y.
Proof.
  intros ([? Hx] & Hx_most & Hx_one) ([? Hy] & Hy_most & Hy_one).
  destruct (Qeq_dec x y) as [Hequal | Hdiffer]; [assumption |].
  enough (Hnever : ~ hindsight_can_earn v t ell) by now rewrite Hx_one, Hy_one.
  intros Hearns. apply Hdiffer, Qle_antisym; eauto.
Qed.

(* As for the regret. *)
Lemma prior_optima_are_equal v prior ell x y :
  is_prior_optimum v prior ell x -> is_prior_optimum v prior ell y -> x == y.
Proof. intros (_ & [? Hx] & Hx_most) (_ & [? Hy] & Hy_most). apply Qle_antisym; eauto. Qed.

(** The best ratio is never small *)

(* The share is achieved. If x were less, hindsight could not earn, and x would be 1. *)
Lemma ratio_is_at_least_the_share v t ell x :
  is_instance v t ell -> (0 < t + ell)%nat -> is_ratio v t ell x -> ell / (t + ell) <= x.
Proof.
  intros (_ & Hv & _ & Hell) Hsome (_ & Hmost & Hone).
  destruct (uniform_share_is_achieved v t ell Hv Hell Hsome) as [ours Hours].
  destruct (Qlt_le_dec x (ell / (t + ell))) as [Hless | Henough]; [| assumption].
  rewrite Hone by (intros Hearns; specialize (Hmost Hearns _ _ Hours); lra).
  apply whole_lt in Hsome. rewrite whole_add, whole_0 in Hsome.
  pose proof (whole_nonneg t). apply div_le_iff; lra.
Qed.

(** Each test, as a statement *)

(* The parsing and condition (3) together make the replies a lottery on small sets. *)
Lemma hindsight_keys_are_sound n t level cutoff replies :
  are_hindsight_keys n t level cutoff replies = true ->
  0 <= level /\ 0 <= cutoff /\ (check_replies t replies = true -> are_replies n t replies).
Proof.
  unfold are_hindsight_keys, check_replies, total.
  rewrite !andb_true_iff, unsigned_iff, !forallb_forall, Qeq_bool_iff, sum_map.
  intros [[_ Hsigns] Hrows]. do 2 (split; [auto with datatypes |]).
  intros [Hone Hsizes]. split; [| assumption]. intros r Hr.
  destruct (row_is_sound _ _ _ (Hrows r Hr)) as [Hset Hchance]. split; [| assumption].
  exists (length (boxes r)). split; [now apply Nat.leb_le, Hsizes | assumption].
Qed.

Lemma entry_accumulate xs k : (k < length xs)%nat -> (accumulate xs).[k] = Sum i < S k, xs.[i].
Proof. apply entry_tabulate. Qed.

(* The zeros only make the list long enough. *)
Lemma spared_is_right prior n k :
  (k < n)%nat -> (accumulate (prior ++ repeat 0 n)).[k] == chance_spared prior k.
Proof.
  intros Hk. rewrite entry_accumulate by (rewrite app_length, repeat_length; lia).
  apply range_eq. intros t _. unfold entry. destruct (Nat.lt_ge_cases t (length prior)).
  - now rewrite app_nth1.
  - now rewrite app_nth2, nth_repeat, nth_overflow.
Qed.

(* No k boxes have more of q than the k greatest. *)
Lemma budget_is_sound n prior q :
  are_rationals q n = true ->
  let spared := accumulate (prior ++ repeat 0 n) in
  let affordable := accumulate (tabulate n (fun k => 1 - spared.[k])) in
  forallb (fun k => (accumulate (sort_down q)).[k] <=? affordable.[k]) (seq 0 n) = true ->
  is_affordable n prior (entry q).
Proof.
  unfold are_rationals. cbv zeta. rewrite andb_true_iff, Nat.eqb_eq, unsigned_iff, forallb_forall.
  intros [<- Hq] Hbudget k set Hset. pose proof (set_size_le _ _ _ Hset) as Hk.
  rewrite (set_sum_le_greatest _ k (entry q) set (fun i _ => entry_nonneg q i Hq) Hset).
  unfold greatest. rewrite tabulate_entry, total_of_front. destruct k as [| k]; [apply Qle_refl |].
  specialize (Hbudget k (proj2 (in_range _ _) Hk)). apply Qle_bool_iff in Hbudget.
  rewrite entry_accumulate in Hbudget by (unfold sort_down; now rewrite sort_permutes).
  rewrite Hbudget, entry_accumulate by now rewrite tabulate_length.
  apply range_le. intros j Hj. rewrite entry_tabulate, spared_is_right by lia. apply Qle_refl.
Qed.

(** The whole certificate *)

Section AcceptedObjective.
  Variables (v : list Q) (ell : nat) (value : Q) (p : list Q) (lottery : option (list row)).
  Local Notation n := (length v).
  Local Notation accepted own := (check_objective v ell value p own lottery = true).
  Local Notation rounds ours :=
    (is_lottery n ell ours /\ forall i, (i < n)%nat -> marginal ours i == p.[i]).

  (* Condition (1), and what the parsing asks of every objective. *)
  Lemma accepted_shared_keys own :
    accepted own ->
    (forall x, In x v -> 0 <= x) /\ (ell <= n)%nat /\
    are_chances n (entry p) /\ Sum i < n, p.[i] == ell.
  Proof.
    unfold check_objective, check_marginals.
    rewrite !andb_true_iff, unsigned_iff, Nat.leb_le, Qle_bool_iff, Qeq_bool_iff.
    pose proof (strategy_is_sound n p ell). tauto.
  Qed.

  (* The comb rounds them. *)
  Lemma accepted_marginals_can_be_rounded own : accepted own -> exists ours, rounds ours.
  Proof.
    intros (_ & _ & Hp & Hmass)%accepted_shared_keys. exists (comb n (entry p)).
    split; [now apply comb_is_lottery | now apply (comb_marginals n ell)].
  Qed.

  (* The lottery is checked as in the first format. *)
  Lemma accepted_lottery_rounds own :
    accepted own -> forall ours, lottery = Some ours -> rounds ours.
  Proof.
    intros Haccepted ours Hgiven. unfold check_objective, are_rationals in Haccepted.
    rewrite Hgiven, !andb_true_iff, Nat.eqb_eq in Haccepted.
    pose proof (lottery_is_sound n ell ours p) as Hsound.
    replace (length p) with n in Hsound by (symmetry; tauto). tauto.
  Qed.

  (* Conditions (2) to (4) for the regret. *)
  Lemma accepted_regret_bounds t level cutoff replies :
    accepted (Regret t level cutoff replies) ->
    (forall ours, rounds ours -> achieves_regret v t ell ours value) /\
    (forall rival y, achieves_regret v t ell rival y -> value <= y).
  Proof.
    intros Haccepted. destruct (accepted_shared_keys _ Haccepted) as (Hv & Hell & _).
    apply andb_prop in Haccepted as [[_ [Hkeys Htests]%andb_prop]%andb_prop _].
    apply hindsight_keys_are_sound in Hkeys as (Hlevel & Hcutoff & Hreplies).
    unfold check_regret, against in Htests. rewrite !andb_true_iff, !Qle_bool_iff in Htests.
    destruct Htests as [[HG Hreal%Hreplies] Hgap]. split.
    - intros ours [Hours Hsame]. split; [assumption |]. intros emptied x Hsmall Hbest.
      enough (G v t ell 1 p level cutoff <= mean_pay v ours emptied - 1 * x) by lra.
      now apply G_is_a_lower_bound.
    - intros rival y Hy. rewrite Hgap.
      now apply (replies_bound_the_regret v t ell Hv Hell _ Hreal rival).
  Qed.

  (* Conditions (2) to (5) for the ratio. *)
  Lemma accepted_ratio_bounds t level cutoff replies :
    accepted (Ratio t level cutoff replies) ->
    (forall ours, rounds ours -> achieves_ratio v t ell ours value) /\
    (hindsight_can_earn v t ell -> forall rival y, achieves_ratio v t ell rival y -> y <= value) /\
    (~ hindsight_can_earn v t ell -> value == 1).
  Proof.
    intros Haccepted. destruct (accepted_shared_keys _ Haccepted) as (Hv & Hell & _).
    apply andb_prop in Haccepted as [[_ [Hkeys Htests]%andb_prop]%andb_prop _].
    apply hindsight_keys_are_sound in Hkeys as (Hlevel & Hcutoff & Hreplies).
    unfold check_ratio, against in Htests. rewrite !andb_true_iff, !Qle_bool_iff in Htests.
    fold (expect replies (best v ell)) in Htests.
    destruct Htests as [[HG Hreal%Hreplies] [Hceiling Hfifth]].
    assert (Hone : expect replies (best v ell) == 0 -> value == 1).
    { intros Hzero%Qeq_bool_iff. rewrite Hzero in Hfifth. now apply Qeq_bool_iff. }
    split; [| split].
    - intros ours [Hours Hsame]. split; [assumption |]. intros emptied x Hsmall Hbest Hearns.
      apply le_div_iff; [assumption |].
      enough (G v t ell value p level cutoff <= mean_pay v ours emptied - value * x) by lra.
      now apply G_is_a_lower_bound.
    - intros Hearns rival y Hy.
      destruct (Qle_lt_or_eq _ _ (expected_best_nonneg v t ell Hv _ Hreal)) as [Hpositive | Hzero].
      + pose proof (replies_bound_the_ratio v t ell Hv Hell _ Hreal rival y Hy). nra.
      + rewrite Hone by lra. now apply (ratio_at_most_one v t ell Hv Hell rival).
    - intros Hnever. now apply Hone, (expected_best_of_nothing v t).
  Qed.

  (* Conditions (2) to (5) for a prior. *)
  Lemma accepted_prior_bounds prior q :
    accepted (Prior prior q) ->
    (forall ours, rounds ours -> achieves_average v prior ell ours value) /\
    (forall rival y, achieves_average v prior ell rival y -> y <= value) /\
    is_prior n prior.
  Proof.
    intros Haccepted. destruct (accepted_shared_keys _ Haccepted) as (Hv & Hell & Hp & _).
    apply andb_prop in Haccepted as [[_ Htests]%andb_prop _]. unfold check_prior in Htests.
    rewrite !andb_true_iff, unsigned_iff, Nat.leb_le, !Qeq_bool_iff in Htests.
    destruct Htests as ([Hsigns Hq] & [Hlength Hone] & Hearned & Hbudget & Hceiling).
    assert (Hprior : is_prior n prior) by easy. apply (budget_is_sound _ _ _ Hq) in Hbudget.
    assert (Hvalue : value == mean_guarantee v prior (entry p)).
    { rewrite <- Hearned. apply range_eq. intros k Hk. now rewrite spared_is_right. }
    split; [| split; [| assumption]].
    - intros ours [Hours Hsame]. split; [assumption |]. intros plan Hplan. rewrite Hvalue.
      now apply (mean_guarantee_is_achieved v prior ell).
    - intros rival y Hy. rewrite <- Hceiling.
      now apply (ceiling_bounds_the_average v prior ell Hv Hprior _ rival).
  Qed.

  (* Each value is achieved by some rounding, and bounds every rival. *)
  Lemma accepted_value_is_the_regret t level cutoff replies :
    accepted (Regret t level cutoff replies) -> is_regret v t ell value.
  Proof.
    intros Haccepted. destruct (accepted_marginals_can_be_rounded _ Haccepted) as [ours Hours].
    apply accepted_regret_bounds in Haccepted as [Hachieved Hleast]. split; eauto.
  Qed.

  Lemma accepted_value_is_the_ratio t level cutoff replies :
    accepted (Ratio t level cutoff replies) -> is_ratio v t ell value.
  Proof.
    intros Haccepted. destruct (accepted_marginals_can_be_rounded _ Haccepted) as [ours Hours].
    apply accepted_ratio_bounds in Haccepted as [Hachieved Hmost]. split; eauto.
  Qed.

  Lemma accepted_value_is_the_prior_optimum prior q :
    accepted (Prior prior q) -> is_prior_optimum v prior ell value.
  Proof.
    intros Haccepted. destruct (accepted_marginals_can_be_rounded _ Haccepted) as [ours Hours].
    apply accepted_prior_bounds in Haccepted as (Hachieved & Hmost & Hprior). split; eauto.
  Qed.

  (* Any other rounding achieves it too. *)
  Lemma accepted_marginals_achieve own :
    accepted own -> forall ours, rounds ours ->
    match own with
    | Regret t _ _ _ => achieves_regret v t ell ours value
    | Ratio t _ _ _ => achieves_ratio v t ell ours value
    | Prior prior _ => achieves_average v prior ell ours value
    end.
  Proof.
    destruct own.
    - now intros [Hachieved _]%accepted_regret_bounds.
    - now intros [Hachieved _]%accepted_ratio_bounds.
    - now intros [Hachieved _]%accepted_prior_bounds.
  Qed.
End AcceptedObjective.
