(* The repaired sweep ends within 2n turns, and its best breakpoint is a saddle point.

   Each turn starts at the top of a stage and steps to its bottom. There a box joins the level or
   fills, so k + i rises, and it cannot pass 2n. While the gain is positive the level stays "low
   enough"; where the gain stops, the level is a saddle point, so no later breakpoint is better. *)

From Byzsel Require Export Stages.

(* The best point is one of the points. *)
Lemma first_best_in points best : first_best points = Some best -> In best points.
Proof.
  revert best. induction points as [| point later IH]; intros best; cbn [first_best]; [easy |].
  destruct (first_best later); cases; intros [= <-]; auto with datatypes.
Qed.

Section Descent.
  Variables (v : list Q) (t ell : nat).
  Hypothesis Hordered : is_ordered v.
  Local Notation n := (length v).
  Local Notation H := (reciprocal_sums v).
  Local Notation u := (mark v ell).
  Local Notation in_stage := (in_stage v t ell).
  Local Notation water_value := (water_value v t ell).

  (** One turn *)

  (* The water can bring the first k boxes to the level. *)
  Definition can_stand (level : Q) (k : nat) : Prop :=
    (t < k <= n)%nat /\ 0 <= level /\ (forall j, (j < k)%nat -> level <= v.[j]) /\
    level * H k <= ell.

  (* At or below its mark, a box can join the level, and the earlier ones are taller still. *)
  Lemma one_more_can_stand level k :
    (t <= k < n)%nat -> 0 <= level <= u k -> can_stand level (k + 1).
  Proof.
    intros Hk [Hlevel [Htall Hwater]%le_mark_iff]; [| assumption | lia].
    repeat split; try (assumption || lia).
    intros j Hj. rewrite Htall. apply ordered_le; [assumption | lia].
  Qed.

  (* Each turn adds a box that can stand at the level, and there are only n. *)
  Lemma inner_loop_ends level turns : forall k,
    can_stand level k -> (n < turns + k)%nat ->
    exists k', inner_loop v ell turns level k = Some k' /\ (k <= k')%nat /\
               can_stand level k' /\ ((k' < n)%nat -> u k' < level).
  Proof.
    induction turns as [| turns IH]; intros k Hstand Hturns; pose proof Hstand as (Hk & Hlevel & _);
      [lia |].
    cbn [inner_loop]. destruct (Nat.ltb_spec k n), (Qle_bool_spec level (u k)); cbn [andb].
    2-4: exists k; split; [| split; [| split]]; (easy || lia).
    destruct (IH (k + 1)%nat) as (k' & Hloop & Hk' & Hafter); [| lia |].
    - apply one_more_can_stand; [lia | easy].
    - exists k'. split; [assumption | split; [lia | assumption]].
  Qed.

  (* The top of a stage: there is room to step down. *)
  Definition tops_stage (level : Q) (k i : nat) : Prop :=
    in_stage level k i /\ ((k < n)%nat -> u k < level) /\
    ((i < n)%nat -> reach v ell level k < i + 1).

  (* Each whole unit of the rest fills one more box, and the fractional part is left for the
     next. *)
  Lemma floor_finds_the_stage level k :
    can_stand level k -> ((k < n)%nat -> u k < level) ->
    let rest := ell - level * H k in
    let i := Nat.min n (k + Z.to_nat (Qfloor rest)) in
    tops_stage level k i /\ ((i < n)%nat -> fractional_part rest == reach v ell level k - i).
  Proof.
    intros (Hk & Hlevel & Htall & Hwater) Hmark rest i. pose proof (floor_bounds rest) as Hfloor.
    assert (Hwhole : whole (k + Z.to_nat (Qfloor rest)) == k + inject_Z (Qfloor rest)).
    { rewrite whole_add. unfold whole at 2. rewrite Z2Nat.id; [reflexivity |].
      apply (Qfloor_resp_le 0). unfold rest. lra. }
    assert (Hat_most : i <= whole (k + Z.to_nat (Qfloor rest))) by (apply whole_le; lia).
    assert (Hexact : (i < n)%nat -> i == k + inject_Z (Qfloor rest)).
    { intros Hi. now replace i with (k + Z.to_nat (Qfloor rest))%nat by lia. }
    assert (Hreach : reach v ell level k == k + rest) by reflexivity.
    unfold fractional_part.
    repeat split; auto using Qlt_le_weak; try lia; try intros Hi%Hexact; lra.
  Qed.

  (* Both limits on the step are positive. The lesser keeps us in the stage, and ends it. *)
  Lemma step_reaches_the_bottom level k i fraction lower :
    tops_stage level k i -> (i < n)%nat -> fraction == reach v ell level k - i ->
    lower == level - Qmin (level - u k) ((1 - fraction) / H k) ->
    lower < level /\ in_stage lower k i /\ (lower <= u k \/ i + 1 <= reach v ell lower k).
  Proof.
    intros ([Hcounts Hlevel Htall _ Hreached _] & Hmark & Hroom) Hi Hfraction Hlower.
    specialize (Hmark ltac:(lia)). specialize (Hroom Hi).
    pose proof (reciprocal_sums_pos v Hordered k ltac:(lia)) as HH.
    pose proof (mul_div (1 - fraction) (H k) HH) as Hto_fill.
    set (to_fill := (1 - fraction) / H k) in *. assert (Hfill_pos : 0 < to_fill) by nra.
    assert (Hreach : reach v ell lower k == reach v ell level k + H k * (level - lower)).
    { unfold reach. ring. }
    assert (Hbetween : u k <= lower < level) by (minmax; lra).
    pose proof (mark_nonneg v ell Hordered k) as Hmark_nonneg.
    split; [lra | split; [split |]].
    - assumption.
    - lra.
    - intros j Hj%Htall. lra.
    - intros _. lra.
    - nra.
    - intros _. minmax; nra.
    - minmax; [left; lra | right; nra].
  Qed.

  (* The water reaches at least k boxes, so it suffices for them. *)
  Lemma stage_can_stand level k i : in_stage level k i -> can_stand level k.
  Proof.
    intros [Hcounts Hlevel Htall _ Hreached _]. repeat split; try (assumption || lia).
    assert (Hki : k <= i) by (apply whole_le; lia). unfold reach in Hreached. lra.
  Qed.

  (* The bottom of one stage is the top of a later one. *)
  Lemma counts_rise level k i k' i' :
    in_stage level k i -> (i < n)%nat -> level <= u k \/ i + 1 <= reach v ell level k ->
    tops_stage level k' i' -> (k <= k')%nat -> (i <= i' /\ k + i < k' + i')%nat.
  Proof.
    intros [Hcounts _ _ _ Hreached _] Hi Hbottom ([Hcounts' _ Htall _ _ _] & Hmark & Hroom) Hk.
    pose proof (reach_grows v ell Hordered level k k' ltac:(lia) Htall) as Hfurther.
    assert (Hcovered : forall j : nat, (j <= n)%nat -> j <= reach v ell level k -> (j <= i')%nat).
    { intros j Hj Hwet. apply Nat.nlt_ge. intros Hdry.
      specialize (Hroom ltac:(lia)). apply whole_lt in Hdry. lra. }
    pose proof (Hcovered i ltac:(lia) Hreached) as Hi'. destruct Hbottom as [Hjoins | Hfills].
    - enough (k <> k') by lia. intros <-. specialize (Hmark ltac:(lia)). lra.
    - rewrite <- whole_S in Hfills. apply Hcovered in Hfills; lia.
  Qed.

  (** The whole run *)

  (* What the sweep says of a breakpoint is true. *)
  Definition is_truthful (point : breakpoint) : Prop :=
    tops_stage (point_level point) (at_level point) (saturated point) /\
    point_value point == water_value (point_level point) /\
    point_gain point == slope v t (at_level point) (saturated point).

  Inductive is_descent : breakpoint -> list breakpoint -> Prop :=
    | last_point point : is_truthful point -> saturated point = n -> is_descent point []
    | next_point point next later :
        is_truthful point -> point_level next < point_level point ->
        in_stage (point_level next) (at_level point) (saturated point) ->
        (at_level point <= at_level next)%nat ->
        is_descent next later -> is_descent point (next :: later).

  (* The loop ends if it may take a turn for each value that k + i can still have. *)
  Lemma outer_loop_ends turns : forall level value k,
    can_stand level k -> value == water_value level ->
    (forall k' i', tops_stage level k' i' -> (k <= k')%nat -> (2 * n < turns + k' + i')%nat) ->
    exists point later,
      outer_loop v t ell turns level value k = Some (point :: later) /\ is_descent point later /\
      point_level point = level /\ (k <= at_level point)%nat /\ (length later < turns)%nat.
  Proof.
    induction turns as [| turns IH]; intros level value k0 Hstand Hvalue Hturns.
    all: destruct (inner_loop_ends level (n + 1) k0 Hstand) as (k & Hloop & Hk & Hstand' & Hmark);
      [lia |].
    all: destruct (floor_finds_the_stage level k Hstand' Hmark) as [Htop Hfraction].
    all: specialize (Hturns _ _ Htop Hk); pose proof Htop as [Hstage _].
    all: pose proof (stage_counts _ _ _ _ _ _ Hstage) as Hcounts.
    { (* k + i is at most 2n, so there is a turn left. *) lia. }
    cbn [outer_loop]. rewrite Hloop.
    set (rest := ell - level * H k) in *. set (i := Nat.min n (k + Z.to_nat (Qfloor rest))) in *.
    set (gain := (if (i <? n)%nat then v.[i] else 0) * H k - (k - t)).
    set (step := Qmin (level - u k) ((1 - fractional_part rest) / H k)).
    set (point := Build_breakpoint level value k i gain).
    assert (Hgain : gain == slope v t k i).
    { unfold gain, slope. cases; [| rewrite entry_past_the_end]; easy. }
    assert (Htruthful : is_truthful point) by exact (conj Htop (conj Hvalue Hgain)).
    exists point. destruct (Nat.eqb_spec i n) as [Hlast | Hmore].
    { exists []. repeat split; [now constructor | assumption | cbn; lia]. }
    assert (Hi : (i < n)%nat) by lia. set (lower := Qred (level - step)).
    assert (Hlower : lower == level - step) by apply Qred_correct.
    destruct (step_reaches_the_bottom level k i _ lower Htop Hi (Hfraction Hi) Hlower)
      as (Hfalls & Hsame_stage & Hbottom).
    destruct (IH lower (Qred (value + gain * step)) k)
      as (next & later & -> & Hdescent & Hnext_level & Hnext_k & Hlength).
    - now apply (stage_can_stand lower k i).
    - rewrite Qred_correct, (water_value_is_linear v t ell Hordered level lower k i) by assumption.
      rewrite Hvalue, Hgain, Hlower. ring.
    - intros k' i' Htop' Hk'.
      pose proof (counts_rise lower k i k' i' Hsame_stage Hi Hbottom Htop' Hk'). lia.
    - exists (next :: later). repeat split; [| assumption | cbn [length]; lia].
      apply next_point; now rewrite ?Hnext_level.
  Qed.

  (* E_max is the mark of box t + 1, so the first t + 1 boxes can stand there. *)
  Lemma sweep_ends :
    (t < n)%nat ->
    exists point later,
      sweep v t ell = Some (point :: later) /\ is_descent point later /\
      point_level point = highest_level v t ell /\ (length later < 2 * n)%nat.
  Proof.
    intros Ht. unfold sweep. cases. set (level := highest_level v t ell).
    destruct (outer_loop_ends (2 * n) level (water_value level) (t + 1))
      as (point & later & Hloop & Hdescent & Hlevel & _ & Hlength).
    - apply one_more_can_stand; [lia | split; [now apply (mark_nonneg v ell) | apply Qle_refl]].
    - reflexivity.
    - intros k i _ Hk. lia.
    - now exists point, later.
  Qed.

  (* These two read off what is_descent records at each point. *)
  Lemma descent_is_truthful point later :
    is_descent point later -> forall each, In each (point :: later) -> is_truthful each.
  Proof. induction 1; intros each [<- | Hlater]; (easy || auto). Qed.

  Lemma descent_never_lowers_k point later :
    is_descent point later -> Sorted le (map at_level (point :: later)).
  Proof. induction 1; constructor; (assumption || now constructor). Qed.

  (** The best breakpoint *)

  Definition is_certified (point : breakpoint) : Prop :=
    is_saddle v t ell (point_level point) (lowest_price v t point) /\
    Phi v t ell (point_level point) (lowest_price v t point) == point_value point.

  (* Where the gain has stopped, the lowest price completes a saddle point. *)
  Lemma stopping_is_certified point :
    is_truthful point -> is_low_enough v t ell (point_level point) -> point_gain point <= 0 ->
    is_certified point.
  Proof.
    intros ([Hstage _] & Hvalue & Hgain) Hlow Hloss. rewrite Hgain in Hloss.
    pose proof (lowest_price_is_a_saddle v t ell Hordered _ _ _ Hstage Hlow Hloss) as Hsaddle.
    split; [exact Hsaddle |]. rewrite Hvalue. symmetry.
    exact (water_value_is_Phi v t ell Hordered _ _ _ Hstage _ Hsaddle).
  Qed.

  (* Every breakpoint's value is guaranteed by feasible marginals, and so is at most Phi. *)
  Lemma certified_beats_truthful best rival :
    is_certified best -> is_truthful rival -> point_value rival <= point_value best.
  Proof.
    intros [Hsaddle <-] ([[Hcounts Hlevel _ _ _ _] _] & -> & _). pose proof (whole_nonneg ell).
    apply guarantee_le_Phi; auto using water_chances, water_within_budget;
      [now apply ordered_nonneg | lia].
  Qed.

  (* The values rise strictly until the gain stops, so the first best point is that one. *)
  Lemma first_best_is_certified point later :
    is_descent point later -> is_low_enough v t ell (point_level point) ->
    exists best, first_best (point :: later) = Some best /\ is_certified best /\
                 point_value point <= point_value best.
  Proof.
    induction 1
      as [point Htruthful Hlast | point next later Htruthful Hfalls Hbottom _ Hdescent IH];
      intros Hlow; pose proof Htruthful as ([Hstage _] & Hvalue & Hgain).
    - (* With every box saturated, the gain is t - k. *)
      exists point. split; [reflexivity | split; [| apply Qle_refl]].
      apply stopping_is_certified; try assumption. rewrite Hgain. unfold slope.
      rewrite entry_past_the_end by lia. destruct Hstage as [[Hk%whole_lt _] _ _ _ _ _]. lra.
    - pose proof (descent_is_truthful _ _ Hdescent) as Hlater. remember (next :: later) as others.
      cbn [first_best]. destruct (Qlt_le_dec 0 (point_gain point)) as [Hgaining | Hlosing].
      + (* The next breakpoint is better, and still low enough. *)
        destruct IH as (best & -> & Hcertified & Hbetter).
        { apply (gaining_ends_low_enough v t ell Hordered _ _ _ Hbottom). lra. }
        destruct (Hlater next) as (_ & Hnext & _); [subst; now left |].
        rewrite (water_value_is_linear v t ell Hordered _ _ _ _ Hstage Hbottom) in Hnext.
        assert (Hstrictly : point_value point < point_value best) by nra.
        exists best. cases; [auto using Qlt_le_weak | lra].
      + (* This one is optimal. *)
        pose proof (stopping_is_certified point Htruthful Hlow Hlosing) as Hcertified.
        exists point. split; [| split; [assumption | apply Qle_refl]].
        destruct (first_best others) as [rival |] eqn:Hrival; [| reflexivity].
        apply first_best_in, Hlater, (certified_beats_truthful point _ Hcertified) in Hrival.
        cases; [lra | reflexivity].
  Qed.

  (* The sweep starts low enough. *)
  Lemma best_breakpoint_is_certified :
    (t < n)%nat ->
    exists best, best_breakpoint v t ell = Some best /\ is_certified best /\ is_truthful best.
  Proof.
    intros Ht. destruct (sweep_ends Ht) as (point & later & Hsweep & Hdescent & Hlevel & _).
    destruct (first_best_is_certified point later Hdescent) as (best & Hbest & Hcertified & _).
    { rewrite Hlevel. now apply highest_level_is_low_enough. }
    exists best. unfold best_breakpoint. rewrite Hsweep.
    eauto using descent_is_truthful, first_best_in.
  Qed.
End Descent.
