(* Regret and the ratio are both about  our pay - alpha * best.  G bounds that from below, whatever
   is emptied, and a lottery of replies bounds its average from above, whatever we play. *)

From Byzsel Require Export Objectives ObjectiveChecker Ranks Soundness.

(* What a box pays if it is opened. *)
Definition left_in (v : list Q) (emptied : list nat) (i : nat) : Q :=
  if contains emptied i then 0 else v.[i].

(* The pay, as a sum over all boxes. *)
Lemma pay_by_position v ell opened emptied :
  is_set (length v) ell opened ->
  pay v opened emptied == Sum i < length v, left_in v emptied i * indicator opened i.
Proof. apply (sum_over_set _ _ _ (left_in v emptied)). Qed.

(* A set of at most t boxes, as marginals, sums to at most t. *)
Lemma small_set_mass n t set : is_small_set n t set -> Sum i < n, indicator set i <= t.
Proof. intros (k & Hk%whole_le & Hset). now rewrite (indicator_mass _ _ _ Hset). Qed.

(* Moving those that pass a test to the back only reorders a list. *)
Lemma split_permutes {A} (test : A -> bool) xs :
  Permutation (filter (fun x => negb (test x)) xs ++ filter test xs) xs.
Proof.
  induction xs as [| x xs IH]; [constructor |]. cbn [filter].
  destruct (test x); cbn [negb app]; rewrite <- ?Permutation_middle; now constructor.
Qed.

(* The adversary's lottery. Its sets may differ in size. *)
Definition are_replies (n t : nat) (replies : list row) : Prop :=
  (forall r, In r replies -> is_small_set n t (boxes r) /\ 0 <= probability r) /\
  Sum r in replies, probability r == 1.

(* Averages over the replies behave as any expectation does. *)
Lemma replies_le n t replies f g :
  are_replies n t replies -> (forall set, is_small_set n t set -> f set <= g set) ->
  expect replies f <= expect replies g.
Proof. intros [Hrows _] Hle. apply sum_le. intros r [Hset%Hle Hchance]%Hrows. nra. Qed.

Lemma replies_affine n t replies a f c :
  are_replies n t replies -> expect replies (fun set => a * f set + c) == a * expect replies f + c.
Proof.
  intros [_ Hone]. rewrite <- (Qmult_1_l c) at 1. rewrite <- Hone. unfold expect.
  rewrite <- sum_scale, <- sum_scale_right, <- sum_add. apply sum_eq. intros r _. ring.
Qed.

Lemma replies_constant n t replies c : are_replies n t replies -> expect replies (fun _ => c) == c.
Proof. intros [_ Hone]. unfold expect. rewrite sum_scale_right, Hone. ring. Qed.

Section NonnegativeHindsight.
  Variables (v : list Q) (t ell : nat).
  Hypothesis Hv : forall x, In x v -> 0 <= x.
  Hypothesis Hell : (ell <= length v)%nat.
  Local Notation n := (length v).

  (** The checker's best is the best by definition *)

  (* Put the emptied boxes last, and open the first ell. *)
  Lemma best_is_attained emptied :
    exists opened, is_set n ell opened /\ pay v opened emptied == best v ell emptied.
  Proof.
    unfold best, total. rewrite firstn_map, sum_map. set (spared := filter _ _).
    set (lost := filter (contains emptied) (most_valuable_first v)).
    exists (firstn ell (spared ++ lost)). split.
    - apply front_is_set; [| assumption]. unfold spared, lost.
      rewrite split_permutes. apply sort_permutes.
    - assert (Hfront : forall k (xs : list nat), incl (firstn k xs) xs).
      { intros k xs i Hi. rewrite <- (firstn_skipn k xs). auto with datatypes. }
      unfold pay. rewrite firstn_app, sum_app, (sum_zero (firstn _ lost)), Qplus_0_r.
      + apply sum_eq. now intros i [_ ->%negb_true_iff]%Hfront%filter_In.
      + now intros i [_ ->]%Hfront%filter_In.
  Qed.

  (* Fact A, for the boxes that are spared. *)
  Lemma pay_le_excess opened emptied alpha cutoff :
    is_set n ell opened -> 0 <= cutoff ->
    alpha * pay v opened emptied <=
    ell * cutoff + Sum i < n, Qmax 0 (alpha * left_in v emptied i - cutoff).
  Proof.
    intros Hset Hcutoff. rewrite (pay_by_position _ _ _ _ Hset), <- sum_scale.
    rewrite <- (weighted_sum_le_excess n ell _ (indicator opened) cutoff).
    - apply range_le. intros i _. lra.
    - apply indicator_chances.
    - rewrite (indicator_mass _ _ _ Hset). apply Qle_refl.
    - assumption.
  Qed.

  (* That bound is met by the ell greatest of the spared values. *)
  Lemma pay_le_best opened emptied :
    is_set n ell opened -> pay v opened emptied <= best v ell emptied.
  Proof.
    intros Hset. unfold best, total. rewrite firstn_map, sum_map.
    assert (Hentries : forall i, 0 <= v.[i]) by (intros i; now apply entry_nonneg).
    rewrite (front_as_excess _ Hentries) by apply filter_keeps_order, sort_sorts.
    set (m := (map _ _).[ell]). assert (Hm : 0 <= m) by now apply keys_nonneg.
    rewrite <- (Qmult_1_l (pay _ _ _)), (pay_le_excess _ _ 1 m Hset Hm). apply Qplus_le_r.
    rewrite sum_filter, (sum_permutation _ _ _ (sort_permutes (entry v) (seq 0 n))).
    apply range_le. intros i _. unfold left_in.
    destruct (contains emptied i); cbn [negb]; minmax; lra.
  Qed.

  Lemma best_is_best emptied : is_best v ell emptied (best v ell emptied).
  Proof. split; [apply best_is_attained | intros opened; apply pay_le_best]. Qed.

  (* Two numbers that are both attained, and never exceeded, are equal. *)
  Lemma is_best_iff emptied x : is_best v ell emptied x <-> x == best v ell emptied.
  Proof.
    destruct (best_is_attained emptied) as (top & Htop & Hpay). split.
    - intros [(opened & Hset%(pay_le_best _ emptied) & Hx) Hmost]. apply Hmost in Htop. lra.
    - intros Hx. split; [exists top; split; [assumption | lra] |].
      intros opened Hset%(pay_le_best _ emptied). lra.
  Qed.

  (* No set of ours earns more than hindsight, so no lottery does. *)
  Lemma mean_pay_bounds ours emptied :
    is_lottery n ell ours -> 0 <= mean_pay v ours emptied <= best v ell emptied.
  Proof.
    intros Hours. split.
    - apply (expect_at_least _ _ _ _ _ Hours). intros opened _. apply sum_nonneg. intros i _.
      destruct (contains emptied i); [lra | now apply entry_nonneg].
    - apply (expect_at_most _ _ _ _ _ Hours). intros opened. apply pay_le_best.
  Qed.

  (** Our side *)

  (* A spared box adds its net, and each of at most t emptied boxes costs at most the level. *)
  Lemma G_is_a_lower_bound alpha p level cutoff ours emptied x :
    0 <= level -> 0 <= cutoff ->
    is_lottery n ell ours -> (forall i, (i < n)%nat -> marginal ours i == p.[i]) ->
    is_small_set n t emptied -> is_best v ell emptied x ->
    G v t ell alpha p level cutoff <= mean_pay v ours emptied - alpha * x.
  Proof.
    intros Hlevel Hcutoff Hours Hsame Hsmall%small_set_mass [(opened & Hset & <-) _].
    pose proof (pay_le_excess opened emptied alpha cutoff Hset Hcutoff) as Hhindsight.
    unfold mean_pay, G. rewrite (expected_pay _ _ _ _ Hours), (earnings_eq _ _ _ _ Hsame).
    set (capped := Sum i < n, Qmin _ _). set (excess := Sum i < n, Qmax _ _) in Hhindsight.
    enough (capped <= earnings v (entry p) emptied - excess +
                      level * (Sum i < n, indicator emptied i)) by nra.
    unfold capped, earnings, excess. rewrite <- sum_scale, <- sum_sub, <- sum_add.
    apply range_le. intros i _. unfold left_in, indicator, height.
    destruct (contains emptied i); minmax; lra.
  Qed.

  (** The adversary's side *)

  Section Replies.
    Variable replies : list row.
    Hypothesis Hreplies : are_replies n t replies.
    Local Notation q := (marginals_of replies n).

    (* A box is worth its value times its chance to be spared. *)
    Lemma worth_against_replies i :
      (i < n)%nat -> expect replies (fun emptied => left_in v emptied i) == v.[i] * (1 - q.[i]).
    Proof.
      intros Hi. rewrite (marginals_of_is_right _ _ _ Hi).
      transitivity (- v.[i] * marginal replies i + v.[i]); [| ring].
      unfold marginal. rewrite <- (replies_affine _ _ _ _ _ _ Hreplies).
      apply sum_eq. intros r _. unfold left_in. destruct (contains (boxes r) i); ring.
    Qed.

    (* Fact C, for sets of different sizes. *)
    Lemma replies_limit_to_ceiling ours :
      is_lottery n ell ours -> expect replies (mean_pay v ours) <= ceiling v ell (entry q).
    Proof.
      intros Hours. unfold mean_pay. rewrite expect_exchange.
      apply (expect_at_most _ _ _ _ _ Hours). intros opened Hset. unfold pay, ceiling.
      rewrite expect_sum, <- (set_sum_le_greatest n ell _ opened); [| | assumption].
      - apply sum_le. intros i Hi%Hset. rewrite <- (worth_against_replies i Hi). apply Qle_refl.
      - intros i Hi. rewrite <- (worth_against_replies i Hi), <- (replies_constant n t replies 0)
          by assumption.
        apply (replies_le n t); [assumption |]. intros emptied _. unfold left_in.
        destruct (contains emptied i); [lra | now apply entry_nonneg].
    Qed.

    (* What holds against every reply holds on average. *)
    Lemma replies_are_an_upper_bound ours alpha c :
      is_lottery n ell ours ->
      (forall emptied, is_small_set n t emptied ->
         alpha * best v ell emptied + c <= mean_pay v ours emptied) ->
      alpha * expect replies (best v ell) + c <= ceiling v ell (entry q).
    Proof.
      intros Hours Hevery. rewrite <- (replies_limit_to_ceiling ours Hours).
      rewrite <- (replies_affine _ _ _ _ _ _ Hreplies). now apply (replies_le n t).
    Qed.

    (* Take alpha = 1. *)
    Lemma replies_bound_the_regret rival y :
      achieves_regret v t ell rival y ->
      expect replies (best v ell) - ceiling v ell (entry q) <= y.
    Proof.
      intros [Hrival Hy].
      enough (1 * expect replies (best v ell) + - y <= ceiling v ell (entry q)) by lra.
      apply (replies_are_an_upper_bound rival); [assumption |]. intros emptied Hsmall.
      specialize (Hy emptied _ Hsmall (best_is_best emptied)). lra.
    Qed.

    (* Take alpha = y. Where hindsight earns nothing, we still earn y times that. *)
    Lemma replies_bound_the_ratio rival y :
      achieves_ratio v t ell rival y -> y * expect replies (best v ell) <= ceiling v ell (entry q).
    Proof.
      intros [Hrival Hy]. rewrite <- (Qplus_0_r (y * _)).
      apply (replies_are_an_upper_bound rival); [assumption |]. intros emptied Hsmall.
      pose proof (mean_pay_bounds rival emptied Hrival) as Hbounds.
      destruct (Qlt_le_dec 0 (best v ell emptied)) as [Hearns | Hnothing].
      - rewrite Qplus_0_r. apply le_div_iff; auto using best_is_best.
      - assert (Hzero : best v ell emptied == 0) by lra. rewrite Hzero. lra.
    Qed.

    (* It is an average of sums of values. *)
    Lemma expected_best_nonneg : 0 <= expect replies (best v ell).
    Proof.
      rewrite <- (replies_constant n t replies 0 Hreplies) at 1.
      apply (replies_le n t); [assumption |]. intros emptied _. apply sum_nonneg.
      rewrite firstn_map. intros x (i & <- & _)%in_map_iff. now apply entry_nonneg.
    Qed.

    (* This is the case that condition (5) is for. *)
    Lemma expected_best_of_nothing :
      ~ hindsight_can_earn v t ell -> expect replies (best v ell) == 0.
    Proof.
      intros Hnever. apply Qle_antisym; [| apply expected_best_nonneg].
      rewrite <- (replies_constant n t replies 0 Hreplies).
      apply (replies_le n t); [assumption |]. intros emptied Hsmall.
      apply Qnot_lt_le. intros Hearns. apply Hnever. exists emptied, (best v ell emptied).
      auto using best_is_best.
    Qed.
  End Replies.

  (** Two bounds on every ratio *)

  (* Look at a set against which hindsight earns something. *)
  Lemma ratio_at_most_one ours y :
    hindsight_can_earn v t ell -> achieves_ratio v t ell ours y -> y <= 1.
  Proof.
    intros (emptied & x & Hsmall & Hbest & Hearns) [Hours Hy].
    rewrite (Hy emptied x Hsmall Hbest Hearns). apply div_le_iff; [assumption |].
    apply is_best_iff in Hbest. pose proof (mean_pay_bounds ours emptied Hours). lra.
  Qed.

  (* Hindsight earns no more than is left in the t + ell most valuable boxes. For its own boxes and
     the emptied ones among those are at most t + ell boxes, and so are worth no more than they. *)
  Lemma hindsight_stays_at_the_top :
    exists top, is_small_set n (t + ell) top /\
      forall opened emptied, is_set n ell opened -> is_small_set n t emptied ->
        pay v opened emptied <= earnings v (indicator top) emptied.
  Proof.
    set (k := Nat.min (t + ell) n). assert (Hk : (k <= n)%nat) by lia.
    destruct (greatest_set n k (entry v) Hk) as (top & Htop & Hsum & _).
    exists top. split; [exists k; split; [lia | assumption] |].
    intros opened emptied Hset Hsmall%small_set_mass.
    set (x i := if contains emptied i then indicator top i else indicator opened i).
    assert (Hx : are_chances n x).
    { intros i Hi. unfold x. destruct (contains emptied i); now apply (indicator_chances n). }
    assert (Hmass : Sum i < n, x i <= k).
    { unfold k. apply Nat.min_case.
      - transitivity (Sum i < n, (indicator emptied i + indicator opened i));
          [| rewrite whole_add, sum_add, (indicator_mass _ _ _ Hset); lra].
        apply range_le. intros i _. unfold x, indicator.
        destruct (contains emptied i), (contains top i), (contains opened i); lra.
      - rewrite <- (Qmult_1_r n), <- range_constant. apply range_le, Hx. }
    apply (weighted_sum_le_greatest n k (entry v)) in Hmass; auto using entry_nonneg.
    rewrite Hsum, (sum_over_set _ _ _ _ Htop) in Hmass.
    enough (pay v opened emptied - earnings v (indicator top) emptied ==
            Sum i < n, v.[i] * x i - Sum i < n, v.[i] * indicator top i) by lra.
    unfold earnings. rewrite (pay_by_position _ _ _ _ Hset), <- !sum_sub.
    apply range_eq. intros i _. unfold x, left_in, height. destruct (contains emptied i); ring.
  Qed.

  (* So open each of them with the chance ell / (t + ell), or more. *)
  Lemma uniform_share_is_achieved :
    (0 < t + ell)%nat -> exists ours, achieves_ratio v t ell ours (ell / (t + ell)).
  Proof.
    intros Hsome%whole_lt. rewrite whole_add, whole_0 in Hsome. set (share := ell / (t + ell)).
    pose proof (whole_nonneg t) as Ht_sign. pose proof (whole_nonneg ell) as Hell_sign.
    assert (Hshare : (t + ell) * share == ell) by (apply mul_div; lra).
    assert (Hchance : 0 <= share <= 1) by nra.
    destruct hindsight_stays_at_the_top as (top & Htop%small_set_mass & Hstays).
    destruct (lottery_above n ell (fun i => share * indicator top i)) as (ours & Hours & Habove).
    - assumption.
    - intros i Hi%(indicator_chances n top). nra.
    - rewrite whole_add in Htop. rewrite sum_scale. nra.
    - exists ours. split; [assumption |]. intros emptied x Hsmall [(opened & Hset & Hx) _] Hearns.
      apply le_div_iff; [assumption |]. unfold mean_pay.
      rewrite (expected_pay _ _ _ _ Hours), <- (earnings_grow _ _ _ emptied Hv Habove).
      specialize (Hstays opened emptied Hset Hsmall).
      transitivity (share * earnings v (indicator top) emptied); [nra |].
      unfold earnings. rewrite <- sum_scale. apply range_le. intros i _. unfold height.
      destruct (contains emptied i); lra.
  Qed.
End NonnegativeHindsight.
