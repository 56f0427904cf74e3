(* The steps by which the paper improves a strategy: the swap, the levelling and the epsilon step.
   Each is proved for every strategy of the right shape, optimal or not. *)

From Byzsel Require Export Value.

(* All other terms cancel. *)
Lemma sum_with_two_changes n f g i j :
  (i < j < n)%nat -> (forall k, k <> i -> k <> j -> f k == g k) ->
  Sum k < n, f k == Sum k < n, g k + (f i - g i) + (f j - g j).
Proof.
  intros Hij Hsame. rewrite <- (range_single n i (fun k => f k - g k)) by lia.
  rewrite <- (range_single n j (fun k => f k - g k)), <- !sum_add by lia.
  apply range_eq. intros k _. cases; try lra. rewrite Hsame by assumption. ring.
Qed.

Section Exchanges.
  Variables (v : list Q) (t ell : nat) (p : nat -> Q).
  Hypothesis Hpaper : in_the_paper v t ell.
  Hypothesis Hfeasible : is_feasible (length v) ell p.
  Local Notation n := (length v).

  Let Hordered : is_ordered v := proj1 Hpaper.
  Let Ht : (t < n)%nat := proj2 (proj1 (proj2 Hpaper)).
  Let Hv := ordered_nonneg v Hordered.
  Let Hp : are_chances n p := proj1 Hfeasible.

  (* The value depends on the heights only through their sums when capped at each level. *)
  Lemma same_capped_sums_same_value p' :
    are_chances n p' ->
    (forall level, Sum k < n, Qmin (height v p' k) level == Sum k < n, Qmin (height v p k) level) ->
    value v t p' == value v t p.
  Proof.
    intros Hp' Hsame. assert (Hle : (t <= n)%nat) by lia. rewrite !value_is_guarantee by assumption.
    destruct (guarantee_eq_capped v Hv t p Hle Hp) as (level & Hlevel & Hexact).
    destruct (guarantee_eq_capped v Hv t p' Hle Hp') as (level' & Hlevel' & Hexact').
    pose proof (guarantee_ge_capped v t p level' Hle Hlevel'). pose proof (Hsame level').
    pose proof (guarantee_ge_capped v t p' level Hle Hlevel). pose proof (Hsame level). lra.
  Qed.

  (** The swap: the same height costs less water in the more valuable box *)

  Section Swap.
    Variables i j : nat.
    Hypothesis Hij : (i < j < n)%nat.
    Hypothesis Hdearer : v.[j] < v.[i].
    Hypothesis Hlower : height v p i < height v p j.
    Local Notation p' := (swap v p i j).

    Let Hpos : 0 < v.[j] := ordered_pos v Hordered j (proj2 Hij).

    (* Dividing by a box's value turns a height into its marginal. *)
    Lemma swap_exchanges_heights : height v p' i == height v p j /\ height v p' j == height v p i.
    Proof. unfold height at 1 3. unfold swap. cases. split; apply mul_div; lra. Qed.

    Lemma swap_leaves_the_others k : k <> i -> k <> j -> p' k = p k.
    Proof. intros Hi Hj. unfold swap. now cases. Qed.

    (* Both new marginals are below the old p_j. *)
    Lemma swap_chances : are_chances n p'.
    Proof.
      intros k Hk. destruct swap_exchanges_heights as [Hat_i Hat_j].
      pose proof (Hp i ltac:(lia)) as Hpi. pose proof (Hp j ltac:(lia)) as Hpj. unfold height in *.
      destruct (Nat.eq_dec k i) as [-> | Hi]; [split; nra |].
      destruct (Nat.eq_dec k j) as [-> | Hj]; [split; nra |].
      rewrite swap_leaves_the_others; auto.
    Qed.

    (* This is the paper's calculation. *)
    Lemma swap_frees_mass :
      Sum k < n, p' k ==
      Sum k < n, p k - (v.[i] - v.[j]) * ((height v p j - height v p i) / (v.[i] * v.[j])).
    Proof.
      rewrite (sum_with_two_changes n p' p i j Hij).
      - unfold swap, height. cases. field. lra.
      - intros k Hi Hj. now rewrite swap_leaves_the_others.
    Qed.

    (* The heights are the same numbers, in another order. *)
    Lemma swap_keeps_the_value : value v t p' == value v t p.
    Proof.
      apply same_capped_sums_same_value; [apply swap_chances |]. intros level.
      rewrite (sum_with_two_changes n _ (fun k => Qmin (height v p k) level) i j Hij).
      - destruct swap_exchanges_heights as [-> ->]. ring.
      - intros k Hi Hj. unfold height. now rewrite swap_leaves_the_others.
    Qed.

    (* Both factors of the freed mass are positive. *)
    Lemma swap_makes_progress :
      is_feasible n ell p' /\ value v t p' == value v t p /\ Sum k < n, p' k < Sum k < n, p k.
    Proof.
      assert (Hless : Sum k < n, p' k < Sum k < n, p k).
      { rewrite swap_frees_mass.
        enough (0 < (height v p j - height v p i) / (v.[i] * v.[j])) by nra. apply div_pos; nra. }
      pose proof (proj2 Hfeasible) as Hmass.
      split; [split; [apply swap_chances | lra] | split; [apply swap_keeps_the_value | assumption]].
    Qed.

    (* Box i now has the greater of the two heights, which is not 0. *)
    Lemma swap_keeps_some_mass : 0 < Sum k < n, p' k.
    Proof.
      apply (Qlt_le_trans _ (p' i)).
      - destruct swap_exchanges_heights as [Hat_i _].
        pose proof (height_nonneg v Hv p Hp i ltac:(lia)). unfold height at 1 in Hat_i. nra.
      - apply term_le_sum; [intros k Hk%in_range; now apply swap_chances | apply in_range; lia].
    Qed.
  End Swap.

  (** The levelling: the adversary takes the first t boxes however high they stand *)

  (* The first t boxes now stand at the height of the next. *)
  Lemma level_off_height k :
    height v (level_off v t p) k == if (k <? t)%nat then height v p t else height v p k.
  Proof.
    unfold height at 1. unfold level_off. cases; [| reflexivity].
    apply mul_div, ordered_pos; [assumption | lia].
  Qed.

  (* Only the first t boxes change, and they only fall. *)
  Lemma levelling_loses_nothing :
    descends n (height v p) ->
    let p' := level_off v t p in
    is_feasible n ell p' /\ is_levelled v t p' /\ (forall k, (k < n)%nat -> p' k <= p k) /\
    value v t p' == value v t p.
  Proof.
    intros Hdescends p'.
    assert (Hlowered : forall k, (k < n)%nat -> 0 <= p' k <= p k).
    { intros k Hk. unfold p', level_off. cases; [| specialize (Hp k Hk); lra].
      pose proof (ordered_pos v Hordered k Hk) as Hpos. split.
      - apply div_nonneg; [now apply height_nonneg | lra].
      - apply div_le_iff; [assumption |]. rewrite (Hdescends k t) by lia. unfold height. lra. }
    assert (Hp' : are_chances n p').
    { intros k Hk. specialize (Hlowered k Hk). specialize (Hp k Hk). lra. }
    assert (Hdescends' : descends n (height v p')).
    { intros j k Hjk. unfold p'. rewrite !level_off_height. cases; apply Hdescends; lia. }
    split; [split; [assumption |] | split; [split; [assumption |] | split; [apply Hlowered |]]].
    - rewrite <- (proj2 Hfeasible). apply range_le, Hlowered.
    - intros k Hk. unfold p'. rewrite !level_off_height.
      pose proof Hpaper as (_ & Hsome & _). cases; [| replace k with t by lia]; reflexivity.
    - rewrite !value_of_descending by (assumption || lia). apply range_eq. intros k _.
      generalize (level_off_height k). now cases.
  Qed.

  (** The repaired epsilon step: water is worth more further left, as far as there is room *)

  Section EpsilonStep.
    Variable i : nat.
    Local Notation E := (height v p 0).
    Hypothesis Hlevelled : is_levelled v t p.
    Hypothesis Hi : (t + 1 <= i < n)%nat.
    Hypothesis Hsaturated : forall k, (k < i)%nat -> p k == Qmin 1 (E / v.[k]).
    Hypothesis Hroom : p i < Qmin 1 (E / v.[i]).
    Hypothesis Hlater : 0 < later_mass n p i.

    Let x := later_mass n p i.
    Let epsilon := Qmin x (Qmin 1 (E / v.[i]) - p i).
    Let kept := (x - epsilon) / x.
    Let p' := epsilon_step n p i epsilon.

    Let HE : 0 <= E.
    Proof. apply height_nonneg; (assumption || lia). Qed.

    (* The repair: epsilon is no more than the room in the box. *)
    Lemma epsilon_range : 0 < epsilon /\ epsilon <= x /\ p i + epsilon <= fill E v.[i].
    Proof. unfold epsilon, x, fill. set (room := Qmin 1 _) in *. clearbody room. minmax; lra. Qed.

    (* Every later box keeps the same share of its water. *)
    Lemma kept_range : 0 <= kept <= 1 /\ x * kept == x - epsilon.
    Proof.
      pose proof epsilon_range. pose proof (mul_div (x - epsilon) x Hlater) as Hkept.
      fold kept in Hkept. repeat split; nra.
    Qed.

    Lemma step_entry k :
      p' k = if (k <? i)%nat then p k else if (k =? i)%nat then p k + epsilon else p k * kept.
    Proof. reflexivity. Qed.

    (* Box i gets at most its capacity, and the later ones only lose. *)
    Lemma step_chances : are_chances n p'.
    Proof.
      intros k Hk%Hp. pose proof epsilon_range. pose proof kept_range.
      pose proof (capacity_range v E Hordered HE i). rewrite step_entry. cases; subst; split; nra.
    Qed.

    (* Box i gains epsilon, and the later boxes together lose it. *)
    Lemma step_keeps_the_mass : Sum k < n, p' k == Sum k < n, p k.
    Proof.
      transitivity (Sum k < n, (p k + (if (k =? i)%nat then epsilon else 0) +
                                (kept - 1) * (if (i <? k)%nat then p k else 0))).
      - apply range_eq. intros k _. rewrite step_entry. cases; ring.
      - rewrite !sum_add, sum_scale, (range_single n i (fun _ => epsilon)) by lia.
        fold (later_mass n p i) x. pose proof kept_range. lra.
    Qed.

    (* Box i rises at most to saturation, and the later boxes fall in proportion. *)
    Lemma step_descends : descends n (height v p').
    Proof.
      intros j k Hjk. pose proof (proj1 Hlevelled j k Hjk) as Hbefore.
      pose proof (height_nonneg v Hv p Hp k ltac:(lia)) as Hnonneg.
      pose proof (ordered_entry_nonneg v Hordered i) as Hvalue.
      destruct epsilon_range as (Hepsilon & _ & Hfits), kept_range as [Hkept _].
      unfold height in Hbefore, Hnonneg |- *. rewrite !step_entry. cases; subst; try nra.
      (* What remains is a saturated box j before box i, which is at most saturated. *)
      apply (Qle_trans _ (v.[i] * fill E v.[i])); [nra |].
      rewrite (Hsaturated j) by assumption. fold (fill E v.[j]).
      rewrite !filled_height by auto using ordered_entry_nonneg.
      apply Q.min_le_compat_r, ordered_le; [assumption | lia].
    Qed.

    (* Price the water at v.[i]. It comes from boxes that are worth no more than that. *)
    Lemma step_loses_nothing : value v t p <= value v t p'.
    Proof.
      rewrite !value_of_descending;
        auto using step_chances, step_descends; try (lia || apply Hlevelled).
      assert (Hprofit : Sum k < n, ((if (k <? t)%nat then 0 else height v p k) - v.[i] * p k) <=
                        Sum k < n, ((if (k <? t)%nat then 0 else height v p' k) - v.[i] * p' k)).
      { apply range_le. intros k Hk%Hp. unfold height. rewrite step_entry. cases; subst; try lra.
        pose proof (ordered_le v Hordered i k ltac:(lia)). destruct kept_range as [Hkept _].
        assert (Hmoved : 0 <= p k * (1 - kept)) by nra. nra. }
      rewrite !sum_sub, !sum_scale, step_keeps_the_mass in Hprofit. lra.
    Qed.

    (* epsilon is all the later water, or all the room. *)
    Lemma step_is_complete : p' i == Qmin 1 (E / v.[i]) \/ forall k, (i < k)%nat -> p' k == 0.
    Proof.
      destruct (Q.min_spec x (Qmin 1 (E / v.[i]) - p i)) as [[_ Hall] | [_ Hfills]].
      - right. intros k Hk. rewrite step_entry. cases. unfold kept, epsilon. rewrite Hall.
        unfold Qdiv. ring.
      - left. rewrite step_entry. cases. unfold epsilon. rewrite Hfills. ring.
    Qed.

    (* The lemmas above, together. *)
    Lemma step_makes_progress :
      is_feasible n ell p' /\ is_levelled v t p' /\ Sum k < n, p' k == Sum k < n, p k /\
      value v t p <= value v t p' /\ p i < p' i /\
      (p' i == Qmin 1 (E / v.[i]) \/ forall k, (i < k)%nat -> p' k == 0).
    Proof.
      split; [| split; [| split; [| split; [| split]]]];
        auto using step_keeps_the_mass, step_loses_nothing, step_is_complete.
      - split; [apply step_chances | rewrite step_keeps_the_mass; apply Hfeasible].
      - split; [apply step_descends |]. intros k Hk. unfold height. rewrite !step_entry. cases.
        now apply Hlevelled.
      - rewrite step_entry. pose proof epsilon_range. cases. lra.
    Qed.
  End EpsilonStep.
End Exchanges.

(* For ell = 1, spend the freed mass by scaling up. That gains, unless the value was 0. *)
Lemma swap_and_scale v t p i j :
  in_the_paper v t 1 -> has_mass (length v) 1 p ->
  (i < j < length v)%nat -> v.[j] < v.[i] -> height v p i < height v p j ->
  let mass := Sum k < length v, swap v p i j k in
  let scaled k := swap v p i j k / mass in
  value v t (swap v p i j) == value v t p /\
  mass == 1 - (v.[i] - v.[j]) * ((height v p j - height v p i) / (v.[i] * v.[j])) /\ mass < 1 /\
  has_mass (length v) 1 scaled /\ (0 < value v t p -> value v t p < value v t scaled).
Proof.
  intros Hpaper Hdistribution Hij Hdearer Hlower mass scaled.
  pose proof (has_mass_is_feasible _ _ _ Hdistribution) as Hfeasible.
  destruct Hdistribution as [_ Hone], (paper_instance _ _ _ Hpaper) as (_ & Hv & Ht & _).
  destruct (swap_makes_progress v t 1 p Hpaper Hfeasible i j Hij Hdearer Hlower)
    as ([Hchances _] & Hvalue & Hless).
  assert (Hpos : 0 < mass) by now apply (swap_keeps_some_mass v t 1).
  change (whole 1) with 1 in Hone. rewrite Hone in Hless. fold mass in Hless.
  assert (Hscaled : forall k, scaled k == 1 / mass * swap v p i j k)
    by (intros k; unfold scaled; field; lra).
  pose proof (mul_div 1 mass Hpos) as Hfactor.
  split; [assumption | split; [| split; [assumption | split; [split |]]]].
  - unfold mass. now rewrite (swap_frees_mass v t 1), Hone.
  - intros k Hk. split; [apply div_nonneg; [now apply Hchances | lra] |].
    apply div_le_iff; [assumption |]. rewrite Qmult_1_l.
    apply term_le_sum; [intros m Hm%in_range; now apply Hchances | now apply in_range].
  - rewrite (range_eq _ _ _ (fun k _ => Hscaled k)), sum_scale, Qmult_comm. exact Hfactor.
  - intros Hpositive. assert (Hgrows : 1 < 1 / mass) by nra.
    rewrite (value_scales v t Ht (1 / mass) (swap v p i j) scaled), Hvalue; (auto || nra).
Qed.
