(* The case ell = 1: theorem 2, lemmas 4 and 5, and the dual LP. None of it needs the sweep.

   The best flat prefix guarantees T*. The adversary can afford to cut every box down to T*, so
   nothing guarantees more. *)

From Byzsel Require Export Value.

Section OneBox.
  Variables (v : list Q) (t : nat).
  Hypothesis Hpaper : in_the_paper v t 1.
  Local Notation n := (length v).
  Local Notation H := (reciprocal_sums v).
  Local Notation is_best := (maximises (value v t) (has_mass n 1)).

  Let Hordered : is_ordered v := proj1 Hpaper.
  Let Ht : (t < n)%nat := proj2 (proj1 (proj2 Hpaper)).
  Let Hv := ordered_nonneg v Hordered.

  Section OnePrefix.
    Variable i : nat.
    Hypothesis Hi : (t + 1 <= i <= n)%nat.

    Let HH : 0 < H i.
    Proof. apply reciprocal_sums_pos; [assumption | lia]. Qed.

    (* The 1/v_j in the marginal cancels the value. *)
    Lemma flat_height j : height v (flat_prefix v i) j == if (j <? i)%nat then 1 / H i else 0.
    Proof.
      unfold height, flat_prefix. cases; [| ring].
      pose proof (ordered_pos v Hordered j ltac:(lia)). field. lra.
    Qed.

    (* The heights are equal, and then 0. *)
    Lemma flat_descends : descends n (height v (flat_prefix v i)).
    Proof.
      intros j k Hjk. rewrite !flat_height. pose proof (div_pos 1 (H i) eq_refl HH). cases; lra.
    Qed.

    (* H_i is just what makes the marginals sum to 1. *)
    Lemma flat_is_a_distribution : has_mass n 1 (flat_prefix v i).
    Proof.
      assert (Hnonneg : forall j, 0 <= flat_prefix v i j).
      { intros j. pose proof (ordered_entry_nonneg v Hordered j).
        unfold flat_prefix. cases; [apply div_nonneg |]; nra. }
      assert (Hmass : Sum j < n, flat_prefix v i j == 1).
      { unfold flat_prefix.
        rewrite range_prefix, (range_eq i _ (fun j => 1 / H i / v.[j])); try lia.
        - rewrite sum_of_ratios. field. lra.
        - intros j Hj. pose proof (ordered_pos v Hordered j ltac:(lia)). field. lra. }
      split; [| exact Hmass]. intros j Hj%in_range. split; [auto |].
      rewrite <- Hmass. now apply term_le_sum.
    Qed.

    (* i - t boxes are left, each of height 1/H_i. *)
    Lemma flat_value : value v t (flat_prefix v i) == (i - t) / H i.
    Proof.
      rewrite value_of_descending;
        [| assumption | lia | assumption | apply flat_is_a_distribution | apply flat_descends].
      transitivity (Sum _ < i, 1 / H i - Sum _ < t, 1 / H i);
        [| rewrite !range_constant; field; lra].
      rewrite <- (range_prefix n i), <- (range_prefix n t), <- sum_sub by lia.
      apply range_eq. intros j _. pose proof (flat_height j) as Hheight. revert Hheight. cases; lra.
    Qed.
  End OnePrefix.

  (* Cut every box down to T*. That is affordable, and then no box is worth more. *)
  Lemma t_star_is_a_limit :
    exists q, are_chances n q /\ Sum j < n, q j <= t /\ ceiling v 1 q <= t_star v t.
  Proof.
    pose proof (t_star_nonneg v t) as Hprice. exists (fun j => cut (t_star v t) v.[j]).
    split; [| split].
    - intros j _. now apply cut_range, ordered_entry_nonneg.
    - rewrite <- (sum_by_position v (cut _)). now apply affordable_iff.
    - unfold ceiling. rewrite (greatest_le_excess n 1 _ (t_star v t)), sum_zero; [| | lia | easy].
      + change (whole 1) with 1. lra.
      + intros j Hj%in_range%(ordered_pos v Hordered). pose proof (mul_div (t_star v t) _ Hj).
        apply Q.max_l. unfold cut. minmax; nra.
  Qed.

  (* This is the i* of the paper's proof. *)
  Lemma best_prefix : exists i, (t + 1 <= i <= n)%nat /\ t_star v t == (i - t) / H i.
  Proof. now apply t_star_attained, t_star_pos. Qed.

  (* The best prefix and that adversary meet at T*. *)
  Lemma t_star_is_optimal : is_optimum v t 1 (t_star v t).
  Proof.
    destruct best_prefix as (i & Hi & Hbest). destruct t_star_is_a_limit as (q & Hq & Hq_mass & ?).
    destruct (flat_is_a_distribution i Hi) as [Hp Hmass].
    apply (bounds_meet v Hv t 1 (flat_prefix v i) q); try (assumption || lia || lra).
    rewrite <- value_is_guarantee, flat_value; (assumption || lia || lra).
  Qed.

  (* Nothing beats the optimum. *)
  Lemma value_le_t_star p : has_mass n 1 p -> value v t p <= t_star v t.
  Proof.
    intros Hp%has_mass_is_feasible. apply (value_le_optimum v t Hv ltac:(lia) 1);
      [lia | assumption | apply t_star_is_optimal].
  Qed.

  (* The best prefix has the value T*, which nothing beats. *)
  Lemma best_prefix_maximises :
    exists i, (t + 1 <= i <= n)%nat /\ is_best (flat_prefix v i) /\
              value v t (flat_prefix v i) == t_star v t.
  Proof.
    destruct best_prefix as (i & Hi & Hbest). rewrite <- (flat_value i Hi) in Hbest.
    exists i. split; [assumption | split; [split | easy]]; [now apply flat_is_a_distribution |].
    intros rival Hrival. rewrite <- Hbest. now apply value_le_t_star.
  Qed.

  (* Theorem 2. *)
  Lemma flat_prefixes :
    (forall i, (t + 1 <= i <= n)%nat ->
       has_mass n 1 (flat_prefix v i) /\ value v t (flat_prefix v i) == (i - t) / H i) /\
    (exists i, (t + 1 <= i <= n)%nat /\ is_best (flat_prefix v i) /\
               value v t (flat_prefix v i) == t_star v t) /\
    is_optimum v t 1 (t_star v t).
  Proof.
    auto using flat_is_a_distribution, flat_value, best_prefix_maximises, t_star_is_optimal.
  Qed.

  (* Lemma 4: the best prefix has that shape. *)
  Lemma descending_distribution : exists p, is_best p /\ descends n (height v p).
  Proof. destruct best_prefix_maximises as (i & Hi & Hbest & _). eauto using flat_descends. Qed.

  (* Lemma 5: it has this one too. *)
  Lemma flat_distribution :
    exists p i, is_best p /\ (t + 1 <= i <= n)%nat /\
      (forall k, (k < i)%nat -> height v p k == height v p 0) /\
      (forall k, (i <= k < n)%nat -> p k == 0).
  Proof.
    destruct best_prefix_maximises as (i & Hi & Hbest & _). exists (flat_prefix v i), i.
    do 2 (split; [assumption |]). split; intros k Hk.
    - rewrite !flat_height by assumption. now cases.
    - unfold flat_prefix. now cases.
  Qed.

  (** The dual *)

  (* How many of the first i boxes the adversary spares: max(0, i - t). *)
  Let spared (i : nat) : Q := whole (i - t).

  (* Divided by v_i, a row's slack is how much T * H - spared - y rises at box i. *)
  Lemma slack_as_a_step T y i :
    (i < n)%nat ->
    dual_slack v t T y i ==
    v.[i] * ((T * H (i + 1) - spared (i + 1) - y (i + 1)%nat) - (T * H i - spared i - y i)).
  Proof.
    intros Hi%(ordered_pos v Hordered). unfold dual_slack, spared. rewrite reciprocal_sums_S. cases.
    - replace (i + 1 - t)%nat with (i - t)%nat by lia. field. lra.
    - replace (i + 1 - t)%nat with (S (i - t)) by lia. rewrite whole_S. field. lra.
  Qed.

  (* Each row lets y rise by at most a fixed step, so y_i is at most the sum of the steps. *)
  Lemma dual_bounds_y T y :
    is_dual_feasible v t T y -> forall i, (i <= n)%nat -> y i <= T * H i - spared i.
  Proof.
    intros (Hfirst & _ & Hrows). induction i as [| i IH]; intros Hi.
    - change (H 0%nat) with 0. change (spared 0) with 0. lra.
    - destruct (Hrows i Hi) as [_ Hslack]. rewrite slack_as_a_step, Nat.add_1_r in Hslack by easy.
      specialize (IH ltac:(lia)). pose proof (ordered_pos v Hordered i Hi). nra.
  Qed.

  (* y must not be negative at the best prefix, which forces T >= T*. That also suffices. *)
  Lemma dual_feasible_iff T : (exists y, is_dual_feasible v t T y) <-> t_star v t <= T.
  Proof.
    split.
    - intros [y Hy]. destruct best_prefix as (i & Hi & ->).
      pose proof (dual_bounds_y T y Hy i ltac:(lia)) as Hbound.
      assert (Hnonneg : 0 <= y i).
      { destruct Hy as (_ & Hlast & Hrows), (Nat.eq_dec i n) as [-> | Hinner]; [lra |].
        apply Hrows. lia. }
      unfold spared in Hbound. rewrite whole_sub in Hbound by lia.
      apply div_le_iff; [apply reciprocal_sums_pos; (easy || lia) | lra].
    - (* Take each step in full, except that the last one returns to 0. *)
      intros [HT Hprefixes]%t_star_le_iff; [| assumption].
      assert (Hnonneg : forall i, (i <= n)%nat -> 0 <= T * H i - spared i).
      { intros i Hi%Hprefixes. unfold spared. destruct (Nat.le_gt_cases t i).
        - rewrite whole_sub by assumption. lra.
        - replace (i - t)%nat with 0%nat by lia. rewrite whole_0.
          pose proof (reciprocal_sums_nonneg v Hordered i). nra. }
      exists (fun i => if (i <? n)%nat then T * H i - spared i else 0). split; [| split].
      + change (H 0%nat) with 0. change (spared 0) with 0. cases. ring.
      + now cases.
      + intros i Hi. rewrite slack_as_a_step by assumption.
        pose proof (ordered_pos v Hordered i Hi). pose proof (Hnonneg i ltac:(lia)).
        pose proof (Hnonneg (i + 1)%nat ltac:(lia)). cases; nra.
  Qed.

  (* What makes it the dual: weighted by p, its rows are the primal's rows weighted by y. *)
  Lemma lagrangian p T y :
    y 0%nat == 0 -> y n == 0 ->
    T * (Sum i < n, p i) - Sum i < n, (if (i <? t)%nat then 0 else height v p i) ==
    Sum i < n, p i * dual_slack v t T y i +
    Sum i < n - 1, y (i + 1)%nat * (height v p i - height v p (i + 1)).
  Proof.
    intros Hfirst Hlast.
    assert (Hpartial : forall m,
      T * (Sum i < S m, p i) - Sum i < S m, (if (i <? t)%nat then 0 else height v p i) ==
      Sum i < S m, p i * dual_slack v t T y i +
      Sum i < m, y (i + 1)%nat * (height v p i - height v p (i + 1)) + y (S m) * height v p m).
    { induction m as [| m IH].
      - cbn [seq sum]. unfold dual_slack, height. cbn [Nat.add]. cases; rewrite Hfirst; ring.
      - rewrite !(range_S (S m)), (range_S m (fun i => y (i + 1)%nat * _)).
        unfold dual_slack at 2. rewrite !Nat.add_1_r. unfold height in *. cases; lra. }
    specialize (Hpartial (n - 1)%nat). replace (S (n - 1)) with n in Hpartial by lia.
    rewrite Hpartial, Hlast. ring.
  Qed.
End OneBox.
