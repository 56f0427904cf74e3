(* Theorem 1: without coins, open the ell best boxes and lose the t best of them. *)

From Byzsel Require Export Value.

(* A fixed choice is marginals that are all 0 or 1. *)
Lemma value_of_set_by_indicator v t ell opened :
  (t <= length v)%nat -> is_set (length v) ell opened ->
  value_of_set v t opened == value v t (indicator opened).
Proof.
  intros Ht Hset. eapply minima_are_equal; [| now apply values_are_minima ..].
  intros B _. unfold pay. rewrite (sum_over_set _ _ _ _ Hset).
  apply range_eq. intros i _. unfold height. destruct (contains B i); ring.
Qed.

(* guarantee_ge_capped and guarantee_eq_capped, for any list of numbers and any t. *)
Lemma all_but_greatest_as_capped (t : nat) xs :
  (forall x, In x xs -> 0 <= x) ->
  let capped level := Sum x in xs, Qmin x level - t * level in
  (forall level, 0 <= level -> capped level <= all_but_greatest t xs) /\
  exists level, 0 <= level /\ all_but_greatest t xs == capped level.
Proof.
  intros Hxs capped. destruct (Nat.le_gt_cases t (length xs)) as [Hsome_left | Hnone_left].
  - assert (Hones : are_chances (length xs) (fun _ => 1)) by (intros i _; lra).
    assert (Hsame : guarantee xs t (fun _ => 1) = all_but_greatest t xs).
    { unfold guarantee. f_equal. rewrite <- (tabulate_entry xs) at 3. apply map_ext. intros i.
      unfold height. destruct xs.[i]. unfold Qmult. cbn. now rewrite Z.mul_1_r, Pos.mul_1_r. }
    assert (Hcapped : forall level,
              capped level == Sum i < length xs, Qmin (height xs (fun _ => 1) i) level - t * level).
    { intros level. unfold capped. rewrite (sum_by_position xs). apply Qplus_inj_r, range_eq.
      intros i _. unfold height. now rewrite Qmult_1_r. }
    rewrite <- Hsame. setoid_rewrite Hcapped.
    auto using guarantee_ge_capped, guarantee_eq_capped.
  - unfold all_but_greatest, sort_down. rewrite skipn_all2 by (rewrite sort_permutes; lia).
    change (total []) with 0. unfold capped. apply whole_lt in Hnone_left. split.
    + intros level Hlevel.
      assert (Hat_most : Sum x in xs, Qmin x level <= Sum _ in xs, level).
      { apply sum_le. intros x _. apply Q.le_min_r. }
      rewrite sum_constant in Hat_most. nra.
    + exists 0. rewrite sum_zero by auto using Q.min_r. lra.
Qed.

(* Equation 1. The unopened boxes have height 0, which adds nothing to a capped sum. *)
Lemma a_set_loses_its_best v t ell opened :
  is_instance v t ell -> is_set (length v) ell opened ->
  value_of_set v t opened == all_but_greatest t (map (entry v) opened).
Proof.
  intros (_ & Hv & Ht & _) Hset. pose proof (indicator_chances (length v) opened) as Hp.
  rewrite (value_of_set_by_indicator v t ell), value_is_guarantee by assumption.
  assert (Hsame : forall level, 0 <= level ->
            Sum x in map (entry v) opened, Qmin x level ==
            Sum i < length v, Qmin (height v (indicator opened) i) level).
  { intros level Hlevel. rewrite sum_map, (sum_over_set _ _ _ _ Hset). apply range_eq. intros i _.
    unfold height, indicator. destruct (contains opened i); minmax; lra. }
  destruct (all_but_greatest_as_capped t (map (entry v) opened)) as (Hbelow & level & Hlevel & Hat).
  { intros x (i & <- & _)%in_map_iff. now apply entry_nonneg. }
  destruct (guarantee_eq_capped v Hv t _ Ht Hp) as (level' & Hlevel' & Hat'). apply Qle_antisym.
  - rewrite Hat', <- Hsame by assumption. now apply Hbelow.
  - rewrite Hat, Hsame by assumption. now apply guarantee_ge_capped.
Qed.

Section FixedChoice.
  Variables (v : list Q) (t ell : nat).
  Hypothesis Hpaper : in_the_paper v t ell.
  Local Notation n := (length v).

  Let Hordered : is_ordered v := proj1 Hpaper.
  Let Ht : (t < n)%nat := proj2 (proj1 (proj2 Hpaper)).
  Let Hell : (ell < n)%nat := proj2 (proj2 (proj2 Hpaper)).
  Let Hv := ordered_nonneg v Hordered.

  (* The boxes t + 1, ..., ell of the paper. *)
  Let survives (i : nat) : bool := (t <=? i)%nat && (i <? ell)%nat.

  (* Both sides add up the same boxes. *)
  Lemma sum_of_survivors f :
    Sum i < n, (if survives i then f i else 0) == Sum i in seq t (ell - t), f i.
  Proof.
    rewrite <- sum_filter. apply sum_permutation, NoDup_Permutation;
      [apply NoDup_filter, seq_NoDup | apply seq_NoDup |].
    intros i. unfold survives.
    rewrite filter_In, !in_seq, andb_true_iff, Nat.leb_le, Nat.ltb_lt. lia.
  Qed.

  (* The heights of the first ell boxes descend, so the adversary takes the first t. *)
  Lemma value_of_the_first : value_of_set v t (seq 0 ell) == Sum i in seq t (ell - t), v.[i].
  Proof.
    rewrite (value_of_set_by_indicator v t ell) by (lia || (apply prefix_is_set; lia)).
    rewrite value_of_descending, <- sum_of_survivors; auto using indicator_chances; try lia.
    - apply range_eq. intros i _. unfold survives, height, indicator.
      rewrite contains_prefix. cases; ring.
    - intros i j Hij. unfold height, indicator. rewrite !contains_prefix.
      pose proof (ordered_le v Hordered i j ltac:(lia)).
      pose proof (ordered_entry_nonneg v Hordered i). cases; lra.
  Qed.

  (* The adversary empties what we opened of the first t boxes, and then more of what we opened. *)
  Lemma attack_on_a_choice p :
    has_mass n ell p ->
    exists q, (forall i, (i < n)%nat -> (if (i <? t)%nat then p i else 0) <= q i <= p i) /\
              Sum i < n, q i == Nat.min t ell.
  Proof.
    intros [Hp Hmass]. apply sum_between; [intros i Hi%Hp; cases; lra |].
    rewrite range_prefix by lia. split; [| rewrite Hmass; apply whole_le; lia].
    apply Nat.min_case.
    - apply (Qle_trans _ (Sum _ < t, 1)); [| rewrite range_constant; lra].
      apply range_le. intros i Hi. apply Hp. lia.
    - rewrite <- Hmass. apply range_grows; [lia | apply Hp].
  Qed.

  (* That leaves ell - t units, none in the first t boxes. Price them at v.[ell], as in fact A. *)
  Lemma value_of_any_choice opened :
    is_set n ell opened -> value_of_set v t opened <= Sum i in seq t (ell - t), v.[i].
  Proof.
    intros Hset. pose proof (indicator_chances n opened) as Hp.
    pose proof (indicator_mass _ _ _ Hset) as Hmass.
    destruct (attack_on_a_choice _ (conj Hp Hmass)) as (q & Hq & Hq_mass).
    rewrite (value_of_set_by_indicator v t ell), value_is_guarantee by (assumption || lia).
    rewrite (guarantee_le_mixed v Hv t _ q); [| lia | assumption | |].
    2: { intros i Hi. generalize (Hq i Hi), (Hp i Hi). cases; lra. }
    2: { rewrite Hq_mass. apply whole_le. lia. }
    apply (Qle_trans _ (Sum i < n, (v.[ell] * (indicator opened i - q i) +
                                    if survives i then v.[i] - v.[ell] else 0))).
    - apply range_le. intros i Hi. generalize (Hq i Hi). unfold survives, indicator.
      pose proof (ordered_pos v Hordered ell Hell) as Hprice.
      destruct (Nat.ltb_spec i ell) as [Hearly | Hlate].
      + pose proof (ordered_le v Hordered i ell ltac:(lia)).
        destruct (contains opened i); cases; nra.
      + pose proof (ordered_le v Hordered ell i Hlate). destruct (contains opened i); cases; nra.
    - rewrite sum_add, sum_scale, sum_sub, Hmass, Hq_mass, <- whole_sub by lia.
      rewrite sum_of_survivors, sum_sub, sum_constant, seq_length.
      replace (ell - Nat.min t ell)%nat with (ell - t)%nat by lia. lra.
  Qed.

  (* The first ell boxes attain the bound on all choices. *)
  Lemma first_boxes_are_best :
    maximises (value_of_set v t) (is_set n ell) (seq 0 ell) /\
    value_of_set v t (seq 0 ell) == if (t <? ell)%nat then Sum i in seq t (ell - t), v.[i] else 0.
  Proof.
    split; [split |].
    - apply prefix_is_set. lia.
    - intros opened Hset. rewrite value_of_the_first. now apply value_of_any_choice.
    - rewrite value_of_the_first. cases; [| replace (ell - t)%nat with 0%nat by lia]; reflexivity.
  Qed.
End FixedChoice.
