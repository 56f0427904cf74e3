(* Between two breakpoints of the sweep, the same k boxes stand at the level and the same i are
   saturated. Call that a stage, with both its ends. Within a stage the guarantee is linear in the
   level, and the sign of its slope tells on which side the saddle point lies. *)

From Byzsel Require Export Pouring.

Section Stages.
  Variables (v : list Q) (t ell : nat).
  Hypothesis Hordered : is_ordered v.
  Local Notation n := (length v).
  Local Notation H := (reciprocal_sums v).

  (* How far the water reaches, in boxes, if k stand at the level and the next ones are filled. *)
  Definition reach (level : Q) (k : nat) : Q := k + (ell - level * H k).

  Record in_stage (level : Q) (k i : nat) : Prop := {
    stage_counts : (t < k /\ k <= i <= n)%nat;
    stage_level : 0 <= level;
    stage_tall : forall j, (j < k)%nat -> level <= v.[j];
    stage_mark : (k < n)%nat -> mark v ell k <= level;
    stage_reached : i <= reach level k;
    stage_not_past : (i < n)%nat -> reach level k <= i + 1
  }.

  Definition slope (k i : nat) : Q := v.[i] * H k - (k - t).

  Definition water_value (level : Q) : Q := guarantee v t (water_fill v ell level).

  (* A box can stand at the level if it is tall enough, and the water reaches it. *)
  Lemma le_mark_iff level k :
    (k < n)%nat -> level <= mark v ell k <-> level <= v.[k] /\ level * H (k + 1) <= ell.
  Proof.
    intros Hk. unfold mark. rewrite Q.min_glb_iff, le_div_iff; [reflexivity |].
    apply reciprocal_sums_pos; [assumption | lia].
  Qed.

  Lemma mark_nonneg k : 0 <= mark v ell k.
  Proof.
    apply Q.min_glb;
      auto using ordered_entry_nonneg, div_nonneg, whole_nonneg, reciprocal_sums_nonneg.
  Qed.

  (* A box that is tall enough takes level/v to saturate. *)
  Lemma demand_at_level level k :
    (k <= n)%nat -> (forall j, (j < k)%nat -> level <= v.[j]) -> demand v level k == level * H k.
  Proof.
    intros Hk Htall. rewrite <- sum_of_ratios. apply range_eq. intros j Hj.
    apply fill_tall; [apply ordered_pos; [assumption | lia] | auto].
  Qed.

  (* A box at the level takes at most one unit, so counting it among the k reaches no less far. *)
  Lemma reach_grows level k k' :
    (k <= k' <= n)%nat -> (forall j, (j < k')%nat -> level <= v.[j]) ->
    reach level k <= reach level k'.
  Proof.
    intros Hk Htall. unfold reach.
    enough (Hcost : k - level * H k <= k' - level * H k') by lra.
    rewrite <- !prefix_cost. apply range_grows; [lia |]. intros j Hj.
    pose proof (div_le_iff level v.[j] 1 (ordered_pos v Hordered j ltac:(lia))).
    specialize (Htall j Hj). lra.
  Qed.

  Section OneLevel.
    Variables (level : Q) (k i : nat).
    Hypothesis Hstage : in_stage level k i.

    (* The next box is not at the level: it is too short, or the water cannot raise it so far. *)
    Lemma next_box_short_or_dry :
      (k < n)%nat -> v.[k] <= level \/ level < v.[k] /\ ell - level * H k <= level / v.[k].
    Proof.
      intros Hk. pose proof (stage_mark _ _ _ Hstage Hk) as Hmark.
      destruct (Qlt_le_dec level v.[k]) as [Htall | Hshort]; [right | now left].
      assert (Hdry : ell / H (k + 1) <= level) by (unfold mark in Hmark; minmax; lra).
      rewrite div_le_iff, reciprocal_sums_S in Hdry by (apply reciprocal_sums_pos; (easy || lia)).
      rewrite (div_as_product level). lra.
    Qed.

    (* If a whole unit is left after the k boxes, the next one is not dry. So it is short. *)
    Lemma later_boxes_are_short j : (k < i)%nat -> (k <= j)%nat -> v.[j] <= level.
    Proof.
      intros Hfull Hj. pose proof Hstage as [Hcounts _ _ _ Hreached _].
      rewrite (ordered_le v Hordered k j Hj).
      destruct next_box_short_or_dry as [Hshort | [_ Hdry]]; [lia | assumption |].
      apply whole_lt in Hfull as Hone_more. unfold reach in Hreached.
      pose proof (le_div_iff level v.[k] 1 (ordered_pos v Hordered k ltac:(lia))). lra.
    Qed.

    (* The first k boxes take level * H_k, and the next i - k take one unit each. *)
    Lemma water_left_over : ell - demand v level i == reach level k - i.
    Proof.
      pose proof Hstage as [Hcounts _ Htall _ _ _].
      unfold demand. rewrite (range_split i k) by lia. fold (demand v level k).
      rewrite demand_at_level, (sum_eq _ _ (fun _ => 1)); [| | lia | assumption].
      - rewrite sum_constant, seq_length, whole_sub by lia. unfold reach. ring.
      - intros j Hj%in_seq.
        apply fill_short; [apply ordered_pos | apply later_boxes_are_short]; (easy || lia).
    Qed.

    (* What is left over fits into the next box, whether that is short or dry. *)
    Lemma stage_runs_out : runs_out_at v ell level i.
    Proof.
      pose proof Hstage as [Hcounts _ _ _ Hreached Hnot_past]. pose proof water_left_over as Hleft.
      split; [lia | split; [lra |]]. intros Hi. specialize (Hnot_past Hi).
      pose proof (ordered_pos v Hordered i Hi) as Hpos. rewrite demand_S.
      destruct (Nat.eq_dec k i) as [Hsame | Hfull].
      - destruct next_box_short_or_dry as [Hshort | [Htall Hdry]]; [lia | |]; rewrite Hsame in *.
        + rewrite fill_short by assumption. lra.
        + rewrite fill_tall by lra. unfold reach in Hleft. lra.
      - rewrite fill_short; [lra | assumption | apply later_boxes_are_short; lia].
    Qed.

    (* The first t boxes stand at the level, and none is higher. *)
    Lemma water_value_as_heights :
      water_value level == Sum j < n, height v (water_fill v ell level) j - t * level.
    Proof.
      pose proof Hstage as [Hcounts Hlevel Htall _ _ _]. pose proof (whole_nonneg ell) as Hell.
      apply guarantee_at_level; auto using water_chances, water_under_level; [lia |].
      intros j Hj. unfold height.
      rewrite (water_shape v ell level Hordered Hell Hlevel i stage_runs_out) by lia. cases.
      rewrite filled_height by auto using ordered_entry_nonneg. apply Q.min_r, Htall. lia.
    Qed.

    (* k - t boxes count at the level, the full ones with their values, and the next with what is
       left. *)
    Lemma water_value_in_stage :
      water_value level ==
      (k - t) * level + Sum j in seq k (i - k), v.[j] + v.[i] * (reach level k - i).
    Proof.
      pose proof Hstage as [Hcounts Hlevel Htall _ _ _]. rewrite water_value_as_heights.
      rewrite (water_heights v ell level Hordered (whole_nonneg ell) Hlevel i stage_runs_out).
      rewrite water_left_over, (range_split i k) by lia.
      rewrite (range_eq k _ (fun _ => level)), range_constant by auto using Q.min_r.
      rewrite (sum_eq (seq k _) _ (fun j => v.[j])); [ring |].
      intros j Hj%in_seq. apply Q.min_l, later_boxes_are_short; lia.
    Qed.

    (* At a saddle point, water-filling does as well as the marginals that prove it. *)
    Lemma water_value_is_Phi price :
      is_saddle v t ell level price -> water_value level == Phi v t ell level price.
    Proof.
      intros Hsaddle. pose proof Hstage as [Hcounts Hlevel _ _ _ _].
      pose proof (whole_nonneg ell) as Hell. pose proof (ordered_nonneg v Hordered) as Hv.
      apply Qle_antisym.
      - apply guarantee_le_Phi; auto using water_chances, water_within_budget. lia.
      - destruct (saddle_marginals v t ell level price Hv Hsaddle) as (p & Hp & Hmass & <-).
        rewrite water_value_as_heights. apply Qplus_le_l.
        now apply (pouring_from_the_left_is_best v ell level Hordered Hell Hlevel i stage_runs_out).
    Qed.

    (** The slope and the adversary's budget: cutting the k boxes to v.[i] costs t - slope. *)

    (* Only the first k boxes can be above both the level and that price. *)
    Lemma gaining_leaves_cuts_to_spare : 0 <= slope k i -> sum_above v level (cut v.[i]) <= t.
    Proof.
      intros Hgain. pose proof Hstage as [Hcounts _ _ _ _ _].
      apply (Qle_trans _ (k - v.[i] * H k)); [| unfold slope in Hgain; lra].
      unfold sum_above. rewrite <- prefix_cost, <- (range_prefix n k), (sum_by_position v) by lia.
      apply range_le. intros j Hj. pose proof (ordered_pos v Hordered j Hj) as Hpos.
      destruct (Nat.ltb_spec j k) as [Hat_level | Hlater].
      - rewrite <- cut_dear by (assumption || (apply ordered_le; (easy || lia))).
        pose proof (cut_range v.[i] v.[j] (ordered_entry_nonneg v Hordered i)). cases; lra.
      - destruct (Nat.eq_dec k i) as [<- | Hfull].
        + cases; [rewrite cut_cheap by auto using ordered_le |]; lra.
        + pose proof (later_boxes_are_short j ltac:(lia) Hlater). cases; lra.
    Qed.

    (* The first k boxes are at least as tall as the level, and they alone cost at least t. *)
    Lemma losing_spends_all_cuts : slope k i <= 0 -> t <= sum_from v level (cut v.[i]).
    Proof.
      intros Hloss. pose proof Hstage as [Hcounts _ Htall _ _ _].
      apply (Qle_trans _ (k - v.[i] * H k)); [unfold slope in Hloss; lra |].
      unfold sum_from. rewrite <- prefix_cost, <- (range_prefix n k), (sum_by_position v) by lia.
      apply range_le. intros j _. specialize (Htall j). unfold cut.
      cases; minmax; try lra; specialize (Htall ltac:(assumption)); lra.
    Qed.
  End OneLevel.

  (* Equation 4 of the paper. *)
  Lemma water_value_is_linear level lower k i :
    in_stage level k i -> in_stage lower k i ->
    water_value lower == water_value level + slope k i * (level - lower).
  Proof.
    intros Hhigh Hlow.
    rewrite (water_value_in_stage _ _ _ Hhigh), (water_value_in_stage _ _ _ Hlow).
    unfold slope, reach. ring.
  Qed.

  (** Finding the saddle point *)

  (* Some price meets conditions (2) and (3). In effect, no higher level is better. *)
  Definition is_low_enough (level : Q) : Prop :=
    exists price, 0 <= price /\ (0 < price -> ell <= sum_from v price (fill level)) /\
                  sum_above v level (cut price) <= t.

  (* The price v.[i] does it, all the way down the stage. *)
  Lemma gaining_ends_low_enough level k i :
    in_stage level k i -> 0 <= slope k i -> is_low_enough level.
  Proof.
    intros Hstage Hgain. exists v.[i]. split; [now apply ordered_entry_nonneg | split].
    - apply (water_is_spent_below v ell level Hordered (stage_level _ _ _ Hstage) i);
        [now apply (stage_runs_out level k) | apply Qle_refl].
    - now apply (gaining_leaves_cuts_to_spare level k).
  Qed.

  (* If only the first t boxes need a cut, the adversary can afford it. *)
  Lemma cutting_the_first_t level price :
    (t <= n)%nat -> 0 <= price -> v.[t] <= level \/ v.[t] <= price ->
    sum_above v level (cut price) <= t.
  Proof.
    intros Ht Hprice Hspared. apply (Qle_trans _ (Sum _ < t, 1)); [| rewrite range_constant; lra].
    unfold sum_above. rewrite <- (range_prefix n t), (sum_by_position v) by assumption.
    apply range_le. intros j Hj. pose proof (ordered_pos v Hordered j Hj) as Hpos.
    pose proof (cut_range price v.[j] Hprice). cases; try lra.
    pose proof (ordered_le v Hordered t j ltac:(assumption)). rewrite cut_cheap; lra.
  Qed.

  (* At E_max, either box t + 1 is full, or the first t + 1 boxes take all the water. *)
  Lemma highest_level_is_low_enough : (t < n)%nat -> is_low_enough (highest_level v t ell).
  Proof.
    intros Ht. set (level := highest_level v t ell).
    pose proof (mark_nonneg t : 0 <= level) as Hlevel.
    destruct (Qlt_le_dec level v.[t]) as [Hall_spent | Hbrim].
    - exists v.[t]. split; [lra | split; [| apply cutting_the_first_t; (lia || lra)]].
      assert (Hspent : demand v level (S t) == ell).
      { rewrite <- Nat.add_1_r, demand_at_level; [| lia |].
        - pose proof (mul_div ell (H (t + 1)) (reciprocal_sums_pos v Hordered (t + 1) ltac:(lia))).
          unfold level, highest_level in *. minmax; nra.
        - intros j Hj. pose proof (ordered_le v Hordered j t ltac:(lia)). lra. }
      apply (water_is_spent_below v ell level Hordered Hlevel t); [| apply Qle_refl].
      pose proof (demand_grows v level Hordered Hlevel t (S t) ltac:(lia)).
      split; [lia | split; intros; lra].
    - exists 0. split; [lra | split; [lra | apply cutting_the_first_t; (lia || lra)]].
  Qed.

  (* A higher bound admits fewer boxes. *)
  Lemma sum_from_shrinks low high f :
    low <= high -> (forall x, In x v -> 0 <= f x) -> sum_from v high f <= sum_from v low f.
  Proof. intros Hle Hf. apply sum_le. intros x Hx%Hf. cases; lra. Qed.

  (* So does leaving out the tied ones. *)
  Lemma sum_above_le_sum_from bound f :
    (forall x, In x v -> 0 <= f x) -> sum_above v bound f <= sum_from v bound f.
  Proof. intros Hf. apply sum_le. intros x Hx%Hf. cases; lra. Qed.

  (* The lowest price meets (1) and (3) by its definition. It is v.[i] or T* of the boxes above the
     level, and each of these two meets (2) and (4) once the gain has stopped. *)
  Lemma lowest_price_is_a_saddle level k i :
    in_stage level k i -> is_low_enough level -> slope k i <= 0 ->
    is_saddle v t ell level (Qmax v.[i] (t_star (filter (fun x => level <? x) v) t)).
  Proof.
    intros Hstage (known & Hknown & Hknown_spent & Hknown_cuts) Hloss.
    pose proof (stage_level _ _ _ Hstage) as Hlevel. pose proof (ordered_nonneg v Hordered) as Hv.
    pose proof (stage_runs_out _ _ _ Hstage) as Hruns_out.
    pose proof (ordered_entry_nonneg v Hordered i) as Hnext.
    set (above := filter (fun x => level <? x) v).
    assert (Habove : is_ordered above) by now apply filter_is_ordered.
    assert (Hcuts : forall price, sum_above v level (cut price) == Sum x in above, cut price x).
    { intros price. symmetry. apply sum_filter. }
    rewrite Hcuts, affordable_iff in Hknown_cuts by assumption.
    assert (Hside : Qmax v.[i] (t_star above t) = v.[i] /\ t_star above t <= v.[i] \/
                    Qmax v.[i] (t_star above t) = t_star above t /\ v.[i] < t_star above t).
    { unfold Qmax, GenericMinMax.gmax. destruct (Qcompare_spec v.[i] (t_star above t));
        [left | right | left]; split; (reflexivity || lra). }
    destruct Hside as [[-> Hside] | [-> Hside]]; split; try lra.
    - now apply (water_suffices_above v ell level Hordered Hlevel i), Qle_refl.
    - now apply (water_is_spent_below v ell level Hordered Hlevel i), Qle_refl.
    - now rewrite Hcuts, affordable_iff.
    - intros _. now apply (losing_spends_all_cuts level k).
    - now apply (water_suffices_above v ell level Hordered Hlevel i), Qlt_le_weak.
    - intros Hpos. rewrite Hknown_spent by lra.
      apply sum_from_shrinks; [assumption |]. intros x Hx%Hv. now apply fill_range.
    - rewrite Hcuts, affordable_iff; (assumption || lra).
    - intros _. rewrite <- sum_above_le_sum_from, Hcuts.
      + apply t_star_costs_everything; [assumption | lra].
      + intros x Hx%Hv. apply cut_range; lra.
  Qed.
End Stages.
