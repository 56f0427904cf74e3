(* Water-filling: what each box gets, what it guarantees, and why pouring from the left is best. *)

From Byzsel Require Export Prefixes.

(* A box gets what the earlier ones leave, as far as it has room. *)
Lemma pour_entry capacities : forall budget j,
  0 <= budget -> (forall c, In c capacities -> 0 <= c) ->
  (pour budget capacities).[j] == Qmin capacities.[j] (Qmax 0 (budget - Sum i < j, capacities.[i])).
Proof.
  induction capacities as [| c later IH]; intros budget j Hbudget Hcapacities.
  - cbn [pour]. rewrite (entry_past_the_end [] j) by (cbn; lia). minmax; lra.
  - assert (Hlater : forall c, In c later -> 0 <= c) by auto with datatypes.
    destruct j as [| j]; [unfold entry; cbn [pour nth seq sum]; minmax; lra |].
    change ((pour (Qred (budget - Qmin budget c)) later).[j] ==
            Qmin later.[j] (Qmax 0 (budget - Sum i < S j, (c :: later).[i]))).
    rewrite IH, Qred_correct, range_first; [| rewrite Qred_correct; minmax; lra | assumption].
    change (Sum i < j, (c :: later).[S i]) with (Sum i < j, later.[i]).
    change (c :: later).[0] with c.
    assert (Hearlier : 0 <= Sum i < j, later.[i]) by auto using range_nonneg, entry_nonneg.
    apply Q.min_compat; [reflexivity | minmax; lra].
Qed.

(* The water that saturates the first i boxes. *)
Definition demand (v : list Q) (level : Q) (i : nat) : Q := Sum j < i, fill level v.[j].

Lemma demand_S v level i : demand v level (S i) == demand v level i + fill level v.[i].
Proof. apply range_S. Qed.

(* The budget saturates the first i boxes, and the next one can take all that is left. *)
Definition runs_out_at (v : list Q) (budget level : Q) (i : nat) : Prop :=
  (i <= length v)%nat /\ demand v level i <= budget /\
  ((i < length v)%nat -> budget <= demand v level (S i)).

Section WaterFilling.
  Variables (v : list Q) (budget level : Q).
  Hypothesis Hordered : is_ordered v.
  Hypothesis Hbudget : 0 <= budget.
  Hypothesis Hlevel : 0 <= level.
  Local Notation n := (length v).
  Local Notation water := (water_fill v budget level).

  Lemma capacity_range j : 0 <= fill level v.[j] <= 1.
  Proof. now apply fill_range, ordered_entry_nonneg. Qed.

  (* No capacity is negative. *)
  Lemma demand_grows i j : (i <= j)%nat -> demand v level i <= demand v level j.
  Proof. intros Hij. apply range_grows; [assumption |]. intros k _. apply capacity_range. Qed.

  (* This is pour_entry, for the capacities of water-filling. *)
  Lemma water_entry j :
    (j < n)%nat -> water j == Qmin (fill level v.[j]) (Qmax 0 (budget - demand v level j)).
  Proof.
    intros Hj. unfold water_fill. rewrite pour_entry; [| assumption |].
    - rewrite (entry_map _ v 0 j Hj), (range_eq j _ (fun i => fill level v.[i])); [reflexivity |].
      intros i Hi. now rewrite (entry_map _ v 0) by lia.
    - intros c (x & <- & Hx)%in_map_iff. now apply fill_range, (ordered_nonneg v).
  Qed.

  (* So no box gets more than its capacity. *)
  Lemma water_within_capacity j : (j < n)%nat -> 0 <= water j <= fill level v.[j].
  Proof. intros Hj. rewrite (water_entry j Hj). pose proof (capacity_range j). minmax; lra. Qed.

  (* The first k boxes take what they can hold, or all the water. *)
  Lemma water_mass k : (k <= n)%nat -> Sum j < k, water j == Qmin budget (demand v level k).
  Proof.
    induction k as [| k IH]; intros Hk.
    - unfold demand. cbn [seq sum]. minmax; lra.
    - rewrite range_S, IH, water_entry, demand_S by lia. pose proof (capacity_range k). minmax; lra.
  Qed.

  Lemma water_chances : are_chances n water.
  Proof. intros j Hj%water_within_capacity. pose proof (capacity_range j). lra. Qed.

  Lemma water_within_budget : Sum j < n, water j <= budget.
  Proof. rewrite water_mass by lia. apply Q.le_min_l. Qed.

  (* Even a saturated box stands no higher than the level. *)
  Lemma water_under_level j : (j < n)%nat -> height v water j <= level.
  Proof.
    intros Hj%water_within_capacity. pose proof (ordered_entry_nonneg v Hordered j) as Hvalue.
    pose proof (filled_height level v.[j] Hlevel Hvalue). unfold height. minmax; nra.
  Qed.

  (* The longest saturated prefix. *)
  Lemma water_runs_out :
    exists i, runs_out_at v budget level i /\ ((i < n)%nat -> budget < demand v level (S i)).
  Proof.
    assert (Hsearch : forall m, exists i, (i <= m)%nat /\ demand v level i <= budget /\
                                          ((i < m)%nat -> budget < demand v level (S i))).
    { induction m as [| m (i & Hi & Hreached & Hnext)]; [now exists 0%nat |].
      destruct (Qlt_le_dec budget (demand v level (S i))) as [Hdry | Hwet].
      - exists i. auto.
      - assert (i = m) as -> by (destruct (Nat.lt_ge_cases i m) as [?%Hnext | ?]; (lra || lia)).
        exists (S m). repeat split; (assumption || lia). }
    destruct (Hsearch n) as (i & Hi & Hreached & Hnext).
    exists i. repeat split; auto using Qlt_le_weak.
  Qed.

  Variable i : nat.
  Hypothesis Hruns_out : runs_out_at v budget level i.

  (* The first i boxes are saturated, the next takes what is left, and the rest are dry. *)
  Lemma water_shape j :
    (j < n)%nat ->
    water j == if (j <? i)%nat then fill level v.[j]
               else if (j =? i)%nat then budget - demand v level i else 0.
  Proof.
    intros Hj. destruct Hruns_out as (Hi & Hreached & Hnext). rewrite (water_entry j Hj).
    pose proof (capacity_range j) as Hcapacity. pose proof (demand_S v level j) as Hdemand. cases.
    - pose proof (demand_grows (S j) i ltac:(lia)). minmax; lra.
    - subst j. specialize (Hnext Hj). minmax; lra.
    - specialize (Hnext ltac:(lia)). pose proof (demand_grows (S i) j ltac:(lia)). minmax; lra.
  Qed.

  (* Add up the heights of that shape. If i = n, the water left over earns v.[n] = 0. *)
  Lemma water_heights :
    Sum j < n, height v water j ==
    Sum j < i, Qmin v.[j] level + v.[i] * (budget - demand v level i).
  Proof.
    destruct Hruns_out as (Hi & _). set (last := v.[i] * (budget - demand v level i)).
    assert (Hlast : Sum j < n, (if (j =? i)%nat then last else 0) == last).
    { destruct (Nat.lt_ge_cases i n)
        as [Hinside | Hpast]; [now apply (range_single n i (fun _ => last)) |].
      rewrite sum_zero by (intros j Hj%in_range; now cases).
      unfold last. rewrite (entry_past_the_end v i Hpast). ring. }
    rewrite <- Hlast, <- (range_prefix n i), <- sum_add by assumption.
    apply range_eq. intros j Hj. unfold height, last. rewrite (water_shape j Hj). cases.
    - rewrite filled_height by auto using ordered_entry_nonneg. ring.
    - subst j. ring.
    - ring.
  Qed.

  (* Price the water at v.[i]. Every dearer box is saturated, and every cheaper one is dry. *)
  Lemma pouring_from_the_left_is_best p :
    (forall j, (j < n)%nat -> 0 <= p j <= fill level v.[j]) -> Sum j < n, p j <= budget ->
    Sum j < n, height v p j <= Sum j < n, height v water j.
  Proof.
    intros Hp Hmass.
    assert (Hprofit : Sum j < n, (height v p j - v.[i] * p j) <=
                      Sum j < n, (height v water j - v.[i] * water j)).
    { apply range_le. intros j Hj. specialize (Hp j Hj). unfold height.
      rewrite (water_shape j Hj). cases.
      - pose proof (ordered_le v Hordered j i ltac:(lia)). nra.
      - subst j. lra.
      - pose proof (ordered_le v Hordered i j ltac:(lia)). nra. }
    rewrite !sum_sub, !sum_scale, water_mass in Hprofit by lia.
    destruct (Nat.lt_ge_cases i n) as [Hinside | Hpast].
    - pose proof (ordered_pos v Hordered i Hinside). pose proof (demand_grows (S i) n Hinside).
      apply Hruns_out in Hinside. rewrite Q.min_l in Hprofit by lra. nra.
    - rewrite (entry_past_the_end v i Hpast) in Hprofit. lra.
  Qed.

  (** Saddle conditions (1) and (2) turn on the value of the first unsaturated box *)

  (* The boxes above such a price are among the first i, which the budget saturates. *)
  Lemma water_suffices_above price : v.[i] <= price -> sum_above v price (fill level) <= budget.
  Proof.
    intros Hprice. destruct Hruns_out as (Hi & Hreached & _). rewrite <- Hreached.
    unfold sum_above, demand. rewrite (sum_by_position v), <- (range_prefix n i) by assumption.
    apply range_le. intros j _. pose proof (capacity_range j). cases; try lra.
    pose proof (ordered_le v Hordered i j ltac:(lia)). lra.
  Qed.

  (* The boxes from such a price on include the first i + 1, which take the whole budget. *)
  Lemma water_is_spent_below price :
    price <= v.[i] -> 0 < price -> budget <= sum_from v price (fill level).
  Proof.
    intros Hprice Hpos. destruct (Nat.lt_ge_cases i n) as [Hinside | Hpast].
    2: { rewrite (entry_past_the_end v i Hpast) in Hprice. lra. }
    destruct Hruns_out as (_ & _ & Hnext). rewrite (Hnext Hinside).
    unfold sum_from, demand. rewrite (sum_by_position v), <- (range_prefix n (S i)) by assumption.
    apply range_le. intros j _. pose proof (capacity_range j). cases; try lra.
    pose proof (ordered_le v Hordered j i ltac:(lia)). lra.
  Qed.
End WaterFilling.

(* If no box is above the level and the first t stand at it, the adversary takes those. *)
Lemma guarantee_at_level v t p level :
  is_ordered v -> (t <= length v)%nat -> are_chances (length v) p -> 0 <= level ->
  (forall j, (j < length v)%nat -> height v p j <= level) ->
  (forall j, (j < t)%nat -> height v p j == level) ->
  guarantee v t p == Sum j < length v, height v p j - t * level.
Proof.
  intros Hordered Ht Hp Hlevel Hunder Hfirst.
  apply Qle_antisym; [| now apply guarantee_ge_under_level].
  pose proof (prefix_is_set _ _ Ht) as Hset.
  rewrite (guarantee_le_earnings v (ordered_nonneg v Hordered) t p _ Hp Hset).
  rewrite (earnings_as_loss _ _ _ _ Hset), (range_eq _ _ _ Hfirst), range_constant. apply Qle_refl.
Qed.
