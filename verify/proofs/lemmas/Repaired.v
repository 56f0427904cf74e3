(* The appendix's pseudocode itself, with the two repairs and no other change, is right.

   It takes the sweep's steps, but runs its inner loop at the end of a turn, and keeps the best X as
   it goes. Until that best X is the optimum, the level stays low enough, as in Descent.v. *)

From Byzsel Require Export Appendix Nice.

Section Repaired.
  Variables (v : list Q) (t ell : nat).
  Hypothesis Hpaper : in_the_paper v t ell.
  Local Notation n := (length v).
  Local Notation H := (reciprocal_sums v).
  Local Notation u := (mark v ell).

  Let Hordered : is_ordered v := proj1 Hpaper.
  Let Ht : (t < n)%nat := proj2 (proj1 (proj2 Hpaper)).
  Let Hell : (ell <= n)%nat := Nat.lt_le_incl _ _ (proj2 (proj2 (proj2 Hpaper))).
  Let Hv := ordered_nonneg v Hordered.

  (* The first repair, before the end of the list. *)
  Lemma next_value_is_the_mark k : (k < n)%nat -> next_value both_repairs v ell k = u k.
  Proof. intros Hk. unfold next_value. now cases. Qed.

  (* k is the repaired k_E. *)
  Definition is_k_at (E : Q) (k : nat) : Prop :=
    can_stand v t ell E k /\ ((k < n)%nat -> u k < E).

  (* Boxes join while they can, as in the sweep's inner loop. *)
  Lemma raise_k_finds_k E turns : forall k,
    can_stand v t ell E k -> (n <= turns + k)%nat ->
    let k' := raise_k both_repairs v ell turns E k in is_k_at E k' /\ (k <= k')%nat.
  Proof.
    induction turns as [| turns IH]; intros k Hstand Hturns; cbn [raise_k mend_guard both_repairs].
    - split; [split; [assumption |] |]; lia.
    - destruct (Nat.ltb_spec k n) as [Hk | Hk]; cbn [andb]; [| split; [split; [easy |] |]; lia].
      rewrite next_value_is_the_mark by assumption.
      destruct (Qle_bool_spec E (u k)) as [Hjoins | Hstays]; [| now split].
      destruct (IH (k + 1)%nat) as [Hfound Hgrows]; [| lia | split; [assumption | lia]].
      destruct Hstand as (Hcount & HE & _). apply one_more_can_stand; (easy || lia).
  Qed.

  (* A later box is no taller, and needs more water to reach. *)
  Lemma marks_descend j k : (j <= k < n)%nat -> u k <= u j.
  Proof.
    intros Hjk. pose proof (mark_nonneg v ell Hordered k) as Hnonneg.
    destruct (proj1 (le_mark_iff v ell Hordered (u k) k ltac:(lia)) (Qle_refl _)) as [Htall Hwater].
    pose proof (ordered_le v Hordered j k ltac:(lia)).
    pose proof (reciprocal_sums_grow v Hordered (j + 1) (k + 1) ltac:(lia)).
    apply le_mark_iff; [assumption | lia | split; nra].
  Qed.

  (* The marks descend, so counting those that reach E, as line 3 does, finds the same k. *)
  Lemma counting_finds_k E k :
    is_k_at E k -> length (filter (fun j => E <=? next_value both_repairs v ell j) (seq 0 n)) = k.
  Proof.
    intros [(Hk & HE & Htall & Hwater) Hnext]. apply whole_inj.
    transitivity (Sum _ < k, 1); [| rewrite range_constant; ring].
    rewrite length_filter, <- (range_prefix n k) by lia. apply range_eq. intros j Hj.
    rewrite next_value_is_the_mark by assumption. destruct (Nat.ltb_spec j k) as [Hbefore | Hafter].
    - pose proof (reciprocal_sums_grow v Hordered (j + 1) k ltac:(lia)).
      assert (Hreaches : E <= u j) by (apply le_mark_iff; auto; split; [auto | nra]). cases; lra.
    - pose proof (marks_descend k j ltac:(lia)). specialize (Hnext ltac:(lia)). cases; lra.
  Qed.

  (** The loop's invariant *)

  Definition is_unbeaten (X : Q) : Prop := exists x, is_optimum v t ell x /\ x <= X.

  Record is_on_course (now : state) : Prop := {
    course_k : is_k_at (state_E now) (state_k now);
    course_X : state_X now == water_value v t ell (state_E now);
    course_best : state_X now <= best_X now;
    course_best_level : 0 <= best_E now /\ best_X now == water_value v t ell (best_E now);
    course_ahead : is_low_enough v t ell (state_E now) \/ is_unbeaten (best_X now)
  }.

  (* Where the gain has stopped, X is the optimum, unless an earlier X was. *)
  Lemma stopping_is_unbeaten now i :
    is_on_course now -> in_stage v t ell (state_E now) (state_k now) i ->
    slope v t (state_k now) i <= 0 -> is_unbeaten (best_X now).
  Proof.
    intros [_ HX Hbest _ [Hlow | Hdone]] Hstage Hloss; [| assumption].
    pose proof (lowest_price_is_a_saddle v t ell Hordered _ _ _ Hstage Hlow Hloss) as Hsaddle.
    eexists. split; [apply (saddle_is_optimal _ _ _ _ _ Hv Hsaddle); lia |].
    rewrite <- (water_value_is_Phi v t ell Hordered _ _ _ Hstage _ Hsaddle). lra.
  Qed.

  (* Line 5, as the sweep writes it. *)
  Definition i_of (now : state) : nat :=
    Nat.min n (state_k now + Z.to_nat (Qfloor (ell - state_E now * H (state_k now)))).

  (* Each turn starts at the top of a stage. *)
  Lemma course_tops_stage now :
    is_on_course now -> tops_stage v t ell (state_E now) (state_k now) (i_of now).
  Proof. intros [[Hstand Hmark] _ _ _ _]. now apply floor_finds_the_stage. Qed.

  (* A turn stops with every box saturated, or steps down a stage and so raises k + i. *)
  Lemma one_turn now :
    is_on_course now ->
    match next_state both_repairs v t ell now with
    | None => is_unbeaten (best_X now)
    | Some next => is_on_course next /\ (state_k now + i_of now < state_k next + i_of next)%nat
    end.
  Proof.
    intros Hcourse. pose proof (stopping_is_unbeaten now (i_of now) Hcourse) as Hstop.
    destruct Hcourse as [[Hstand Hmark] HX Hbest Hbest_level _].
    destruct (floor_finds_the_stage v t ell _ _ Hstand Hmark) as [Htop Hfraction].
    fold (i_of now) in Htop, Hfraction. pose proof Htop as [Hstage _]. specialize (Hstop Hstage).
    pose proof (stage_counts _ _ _ _ _ _ Hstage) as Hcounts.
    remember (i_of now) as i eqn:Hi. destruct now as [E X k X_best E_best].
    unfold i_of in Hi. cbn [next_state state_E state_X state_k best_X best_E] in *.
    replace (Nat.min n (Z.to_nat _)) with i.
    2: { assert (Hfloor : (0 <= Qfloor (ell - E * H k))%Z); [| lia].
         apply (Qfloor_resp_le 0). destruct Hstand as (_ & _ & _ & Hwater). lra. }
    clear Hi. destruct (Nat.eqb_spec i n) as [Hlast | Hmore].
    { apply Hstop. unfold slope. rewrite entry_past_the_end by lia.
      destruct Hcounts as [Hk%whole_lt _]. lra. }
    assert (Hi : (i < n)%nat) by lia. rewrite next_value_is_the_mark by lia.
    set (epsilon := Qmin _ _). set (E' := Qred (E - epsilon)). set (X' := Qred (X + _ - _)).
    assert (HE' : E' == E - epsilon) by apply Qred_correct.
    destruct (step_reaches_the_bottom v t ell Hordered E k i _ E' Htop Hi (Hfraction Hi) HE')
      as (_ & Hsame_stage & Hbottom).
    destruct (raise_k_finds_k E' n k (stage_can_stand _ _ _ _ _ _ Hsame_stage) ltac:(lia))
      as [Hk' Hgrows].
    assert (HX' : X' == water_value v t ell E').
    { rewrite (water_value_is_linear v t ell Hordered E E' k i), <- HX, HE' by assumption.
      unfold X', slope. rewrite Qred_correct. ring. }
    set (next := if X_best <? X' then _ else _).
    assert (Hnext : is_on_course next).
    { pose proof (stage_level _ _ _ _ _ _ Hsame_stage) as Hlevel.
      assert (Hahead : forall best, X_best <= best -> is_low_enough v t ell E' \/ is_unbeaten best).
      { intros best Hbetter. destruct (Qlt_le_dec 0 (slope v t k i)) as [Hgain | Hloss].
        - left. apply (gaining_ends_low_enough v t ell Hordered _ _ _ Hsame_stage). lra.
        - right. destruct (Hstop Hloss) as (x & Hoptimum & Hx). exists x. split; [easy | lra]. }
      unfold next. cases; split; cbn [state_E state_X state_k best_X best_E];
        auto using Qle_refl, Qlt_le_weak. }
    split; [assumption |]. apply course_tops_stage in Hnext. revert Hnext. unfold next.
    cases; intros Htop'; now apply (counts_rise v t ell Hordered E' k i _ _ Hsame_stage Hi Hbottom).
  Qed.

  (* k + i cannot pass 2n. *)
  Lemma run_ends turns : forall now,
    is_on_course now -> (2 * n < turns + state_k now + i_of now)%nat ->
    exists X E, run both_repairs v t ell turns now = Some (X, E) /\
                is_unbeaten X /\ 0 <= E /\ X == water_value v t ell E.
  Proof.
    induction turns as [| turns IH]; intros now Hcourse Hturns.
    - destruct (course_tops_stage now Hcourse) as [[Hcounts] _]. lia.
    - cbn [run]. pose proof (one_turn now Hcourse) as Hturn.
      destruct (next_state both_repairs v t ell now) as [next |]; [apply IH; (easy || lia) |].
      exists (best_X now), (best_E now). split; [reflexivity | split; [assumption | apply Hcourse]].
  Qed.

  (* Lines 1 to 3 start where the sweep does. *)
  Lemma first_state_is_on_course : is_on_course (first_state both_repairs v t ell).
  Proof.
    unfold first_state. set (E := highest_level v t ell).
    assert (HE : 0 <= E) by now apply (mark_nonneg v ell).
    destruct (raise_k_finds_k E n (t + 1)) as [Hk _]; [| lia |].
    { apply one_more_can_stand; [assumption | lia | split; [assumption | apply Qle_refl]]. }
    rewrite (counting_finds_k E _ Hk). split; cbn [state_E state_X state_k best_X best_E];
      try (easy || apply Qle_refl).
    left. now apply highest_level_is_low_enough.
  Qed.

  (* The best X is at least the optimum. Feasible marginals guarantee it, so it is no more. *)
  Lemma repaired_pseudocode_is_right :
    exists X E, pseudocode both_repairs v t ell (2 * n) = Some (X, E) /\ is_optimum v t ell X /\
                maximises (value v t) (is_feasible n ell) (water_fill v ell E).
  Proof.
    destruct (run_ends (2 * n) _ first_state_is_on_course)
      as (X & E & Hrun & (x & Hoptimum & Hx) & HE & HX).
    { destruct (course_tops_stage _ first_state_is_on_course) as [[Hcounts] _]. lia. }
    pose proof (water_is_feasible v ell Hordered E HE) as Hfeasible.
    unfold water_value in HX.
    rewrite <- value_is_guarantee in HX by (apply Hfeasible || easy || lia).
    pose proof (value_le_optimum v t Hv ltac:(lia) ell Hell _ x Hfeasible Hoptimum) as Hat_most.
    exists X, E. split; [assumption | split; [apply (optimum_eq _ _ _ x); [lra | assumption] |]].
    apply optimal_marginals_maximise; try (assumption || lia).
    apply (optimum_eq _ _ _ x); [lra | assumption].
  Qed.
End Repaired.
