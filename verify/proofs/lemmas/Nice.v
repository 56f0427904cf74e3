(* Definition 9 describes water-filling. The sweep's strategy is water-filling, so it is nice,
   and that gives lemmas 11, 10, 8 and 7 in turn. *)

From Byzsel Require Export Value.

Section Nice.
  Variables (v : list Q) (t ell : nat).
  Hypothesis Hordered : is_ordered v.
  Hypothesis Ht : (t < length v)%nat.
  Local Notation n := (length v).
  Local Notation is_nice := (is_nice v t ell).

  Let Hv := ordered_nonneg v Hordered.

  (* It overfills no box, and pours no more than ell. *)
  Lemma water_is_feasible E : 0 <= E -> is_feasible n ell (water_fill v ell E).
  Proof. split; auto using water_chances, water_within_budget, whole_nonneg. Qed.

  (* Up to E_max the water saturates at least t + 1 boxes, and its shape is definition 9's. *)
  Lemma water_is_nice E : 0 <= E <= highest_level v t ell -> is_nice E (water_fill v ell E).
  Proof.
    intros HE. pose proof (whole_nonneg ell) as Hell.
    destruct (one_more_can_stand v t ell Hordered E t ltac:(lia) HE)
      as (_ & Hlevel & Htall & Hwater).
    rewrite <- (demand_at_level v Hordered) in Hwater by (assumption || lia).
    destruct (water_runs_out v ell E Hell) as (i & Hruns_out & Hnext).
    pose proof (water_shape v ell E Hordered Hell Hlevel i Hruns_out) as Hshape.
    assert (Hi : (t + 1 <= i <= n)%nat).
    { split; [| apply Hruns_out]. apply Nat.nlt_ge. intros Hearly. specialize (Hnext ltac:(lia)).
      pose proof (demand_grows v E Hordered Hlevel (S i) (t + 1) Hearly). lra. }
    exists i. split; [now apply water_is_feasible |]. repeat split; try (assumption || lia).
    - intros k Hk. unfold height. rewrite Hshape by lia. cases.
      rewrite filled_height by auto using ordered_entry_nonneg. apply Q.min_r, Htall. lia.
    - intros k Hk. rewrite Hshape by lia. now cases.
    - intros Hinside. specialize (Hnext Hinside). rewrite demand_S in Hnext.
      rewrite Hshape by assumption. fold (fill E v.[i]). cases. lra.
    - intros k Hk. rewrite Hshape by lia. now cases.
  Qed.

  (* Condition 1 fixes the first t + 1 marginals. They must fit their boxes, and the budget. *)
  Lemma nice_level_in_range E p : is_nice E p -> 0 <= E <= highest_level v t ell.
  Proof.
    intros (i & [Hp Hmass] & HE & _ & Hfirst & _). split; [assumption |].
    apply (le_mark_iff v ell Hordered E t Ht). split.
    - rewrite <- (Hfirst t (le_n t)). pose proof (Hp t Ht).
      pose proof (ordered_pos v Hordered t Ht).
      unfold height. nra.
    - rewrite <- Hmass, <- (range_grows n (t + 1)), <- sum_of_ratios by (lia || apply Hp).
      apply range_le. intros k Hk. apply div_le_iff; [apply ordered_pos; (easy || lia) |].
      rewrite <- (Hfirst k) by lia. unfold height. lra.
  Qed.

  (* The two lemmas above, together. *)
  Lemma nice_exists_iff E : (exists p, is_nice E p) <-> 0 <= E <= highest_level v t ell.
  Proof. split; [intros [p Hp] | intros HE]; eauto using nice_level_in_range, water_is_nice. Qed.

  (* Given only the water that p uses, pouring runs out at the same box. *)
  Lemma nice_is_water_stopped_early E p :
    is_nice E p -> forall j, (j < n)%nat -> p j == water_fill v (Sum k < n, p k) E j.
  Proof.
    intros (i & [Hp _] & HE & Hi & _ & Hsaturated & Hnext & Hdry) j Hj.
    assert (Hmass : Sum k < n, p k == demand v E i + if (i <? n)%nat then p i else 0).
    { unfold demand, fill. rewrite <- (range_eq i _ _ Hsaturated). cases.
      - rewrite <- range_S, <- (range_prefix n (S i)) by lia.
        apply range_eq. intros k Hk. cases; [reflexivity | apply Hdry; lia].
      - replace i with n by lia. ring. }
    assert (Hruns_out : runs_out_at v (Sum k < n, p k) E i).
    { split; [lia |]. rewrite demand_S, Hmass. unfold fill. cases; [| split; [lra | lia]].
      specialize (Hp i ltac:(assumption)). specialize (Hnext ltac:(assumption)). lra. }
    rewrite (water_shape v _ E Hordered) by (eassumption || (apply range_nonneg, Hp)). cases.
    - now apply Hsaturated.
    - rewrite Hmass. subst j. cases. ring.
    - apply Hdry. lia.
  Qed.

  (* With more water, no box gets less. *)
  Lemma nice_is_below_water E p :
    is_nice E p -> forall j, (j < n)%nat -> p j <= water_fill v ell E j.
  Proof.
    intros Hnice j Hj. rewrite (nice_is_water_stopped_early E p Hnice j Hj).
    destruct Hnice as (i & [Hp Hmass] & HE & _).
    rewrite !water_entry by (assumption || apply whole_nonneg || (apply range_nonneg, Hp)).
    apply Q.min_le_compat_l, Q.max_le_compat_l. lra.
  Qed.

  (* Every nice p is below it. *)
  Lemma water_is_maximal E :
    0 <= E <= highest_level v t ell -> is_maximal v t ell E (water_fill v ell E).
  Proof.
    intros HE. split; [now apply water_is_nice |]. intros (p & Hnice & _ & j & Hj & Hmore).
    pose proof (nice_is_below_water E p Hnice j Hj). lra.
  Qed.

  (* Water-filling is nice and above p, so it cannot be strictly above. *)
  Lemma maximal_is_water E p :
    is_maximal v t ell E p -> forall j, (j < n)%nat -> p j == water_fill v ell E j.
  Proof.
    intros [Hnice Hmaximal] j Hj. pose proof (nice_is_below_water E p Hnice) as Hbelow.
    apply Qle_antisym; [auto |]. apply Qnot_lt_le. intros Hless. apply Hmaximal.
    exists (water_fill v ell E). split; [| eauto].
    now apply water_is_nice, (nice_level_in_range E p).
  Qed.

  (* A saturated box stands at min(v, E), which descends; the next is lower; the rest are dry. *)
  Lemma nice_is_levelled E p : is_nice E p -> is_levelled v t p.
  Proof.
    intros Hnice. pose proof Hnice as (i & [Hp _] & HE & _ & Hfirst & Hsaturated & Hnext & Hdry).
    split; [| intros k Hk; now rewrite !Hfirst by lia]. intros j k Hjk.
    assert (Hplace : (j = k \/ j < i \/ i < k)%nat) by lia. destruct Hplace as [-> | [Hj | Hk]].
    - apply Qle_refl.
    - pose proof (nice_is_below_water E p Hnice k ltac:(lia)) as Hbelow.
      rewrite (proj2 (water_within_capacity v ell E Hordered (whole_nonneg ell) HE k ltac:(lia)))
        in Hbelow.
      pose proof (ordered_entry_nonneg v Hordered k) as Hvalue.
      apply (Qle_trans _ (v.[k] * fill E v.[k])); [unfold height; nra |].
      unfold height. rewrite (Hsaturated j Hj). fold (fill E v.[j]).
      rewrite !filled_height by auto using ordered_entry_nonneg.
      apply Q.min_le_compat_r, ordered_le; [assumption | lia].
    - rewrite <- (height_nonneg v Hv p Hp j) by lia. unfold height. rewrite Hdry by lia. lra.
  Qed.

  (** The sweep, in the paper's terms *)

  (* More than t boxes stand at a breakpoint's level, so it is at most E_max. *)
  Lemma truthful_value point :
    is_truthful v t ell point ->
    0 <= point_level point <= highest_level v t ell /\
    point_value point == value v t (water_fill v ell (point_level point)).
  Proof.
    intros ([Hstage _] & Hvalue & _).
    destruct (stage_can_stand v t ell _ _ _ Hstage) as (Hk & Hlevel & Htall & Hwater). split.
    - split; [assumption |]. apply (le_mark_iff v ell Hordered _ t Ht). split; [now apply Htall |].
      pose proof (reciprocal_sums_grow v Hordered (t + 1) (at_level point) ltac:(lia)). nra.
    - rewrite value_is_guarantee; (assumption || lia || now apply water_is_feasible).
  Qed.

  Hypothesis Hell : (ell <= n)%nat.

  (* It is a saddle point, so its value is the optimum. *)
  Lemma best_breakpoint_is_optimal :
    exists best, best_breakpoint v t ell = Some best /\
      0 <= point_level best <= highest_level v t ell /\ is_optimum v t ell (point_value best) /\
      maximises (value v t) (is_feasible n ell) (water_fill v ell (point_level best)).
  Proof.
    destruct (best_breakpoint_is_certified v t ell Hordered Ht)
      as (best & Hbest & [Hsaddle HPhi] & [Hlevel Hvalue]%truthful_value).
    assert (Hoptimum : is_optimum v t ell (point_value best)).
    { apply (optimum_eq _ _ _ _ _ HPhi), saddle_is_optimal; (assumption || lia). }
    exists best. do 3 (split; [assumption |]).
    apply optimal_marginals_maximise; try (assumption || lia); [now apply water_is_feasible |].
    exact (optimum_eq _ _ _ _ _ Hvalue Hoptimum).
  Qed.
End Nice.

Section AsThePaperStatesThem.
  Variables (v : list Q) (t ell : nat).
  Hypothesis Hpaper : in_the_paper v t ell.
  Local Notation n := (length v).
  Local Notation is_best := (maximises (value v t) (is_feasible n ell)).

  Let Hordered : is_ordered v := proj1 Hpaper.
  Let Ht : (t < n)%nat := proj2 (proj1 (proj2 Hpaper)).
  Let Hell : (ell <= n)%nat := Nat.lt_le_incl _ _ (proj2 (proj2 (proj2 Hpaper))).

  (* Lemma 11. *)
  Lemma sweep_is_right :
    exists points best,
      sweep v t ell = Some points /\ (length points <= 2 * n)%nat /\
      Sorted le (map at_level points) /\
      (forall point, In point points -> (at_level point <= n)%nat /\
         point_value point == value v t (water_fill v ell (point_level point))) /\
      first_best points = Some best /\ is_optimum v t ell (point_value best) /\
      is_best (water_fill v ell (point_level best)).
  Proof.
    destruct (sweep_ends v t ell Hordered Ht) as (point & later & Hsweep & Hdescent & _ & Hlength).
    destruct (best_breakpoint_is_optimal v t ell Hordered Ht Hell) as (best & Hbest & _ & Hoptimal).
    unfold best_breakpoint in Hbest. rewrite Hsweep in Hbest.
    exists (point :: later), best. do 2 (split; [assumption |]).
    split; [exact (descent_never_lowers_k _ _ _ _ _ Hdescent) | split; [| now split]].
    intros each Htruthful%(descent_is_truthful _ _ _ _ _ Hdescent).
    split; [| now apply truthful_value]. destruct Htruthful as [[[Hcounts] _] _]. lia.
  Qed.

  (* Lemma 10: the sweep's strategy is water-filling, at a level up to E_max. *)
  Lemma nice_maximiser : exists p, is_best p /\ exists E, is_nice v t ell E p.
  Proof.
    destruct (best_breakpoint_is_optimal v t ell Hordered Ht Hell)
      as (best & _ & Hlevel & _ & Hbest).
    eauto using water_is_nice.
  Qed.

  (* Lemma 8: nice marginals have that shape. *)
  Lemma levelled_maximiser : exists p, is_best p /\ is_levelled v t p.
  Proof. destruct nice_maximiser as (p & Hbest & E & Hnice). eauto using nice_is_levelled. Qed.

  (* Lemma 7 asks for less. *)
  Lemma descending_maximiser : exists p, is_best p /\ descends n (height v p).
  Proof. destruct levelled_maximiser as (p & Hbest & Hdescends & _). eauto. Qed.

  (* What the paper says after definition 9, on the levels that are possible. *)
  Lemma nice_levels E :
    ((exists p, is_nice v t ell E p) <-> 0 <= E <= highest_level v t ell) /\
    (0 <= E <= highest_level v t ell -> is_nice v t ell E (water_fill v ell E)).
  Proof. split; [now apply nice_exists_iff | now apply water_is_nice]. Qed.

  (* And what it says on maximal marginals. *)
  Lemma one_nice_is_maximal E p :
    is_nice v t ell E p ->
    (forall j, (j < n)%nat -> p j == water_fill v (Sum k < n, p k) E j) /\
    is_maximal v t ell E (water_fill v ell E) /\
    (is_maximal v t ell E p -> forall j, (j < n)%nat -> p j == water_fill v ell E j) /\
    value v t p <= value v t (water_fill v ell E).
  Proof.
    intros Hnice. split; [| split; [| split]].
    - now apply (nice_is_water_stopped_early v t ell).
    - now apply water_is_maximal, (nice_level_in_range v t ell Hordered Ht E p).
    - now apply maximal_is_water.
    - apply value_grows; [now apply ordered_nonneg | lia | now apply (nice_is_below_water v t)].
  Qed.
End AsThePaperStatesThem.
