(* The formula for the optimum. The long form is Phi, rearranged.

   Conditions (1) and (2) differ only by the boxes tied at the price. So unless the price is 0 or a
   value, they are one equation; and so are (3) and (4), unless the level is 0 or a value. If some
   box is tall, either equation takes both the level and the price out of the long form. If none
   is, the level and the price can be moved to values. *)

From Byzsel Require Export Shape Completeness.

(* The checker tests exactly the saddle conditions. *)
Lemma thresholds_iff v t ell level price :
  are_thresholds v t ell level price <-> is_instance v t ell /\ is_saddle v t ell level price.
Proof.
  unfold are_thresholds, check, is_instance.
  cbn [by_threshold threshold_proof explicit_proof lottery_proof]. split.
  - intros [x Haccepted].
    rewrite !andb_true_iff, !unsigned_iff, Nat.ltb_lt, !Nat.leb_le in Haccepted.
    destruct Haccepted as [[Hinstance [Hsigns Hconditions]] _].
    apply check_threshold_iff in Hconditions; [tauto | |]; auto with datatypes.
  - intros [(Hn & Hv & Ht & Hell) Hsaddle]. exists (Phi v t ell level price).
    assert (HPhi : 0 <= Phi v t ell level price)
      by now apply (optimum_nonneg v t ell), saddle_is_optimal.
    pose proof Hsaddle as [Hlevel Hprice _ _ _ _].
    rewrite !andb_true_iff, unsigned_iff, Nat.ltb_lt, !Nat.leb_le, check_threshold_iff by easy.
    cbn [unsigned forallb]. rewrite !andb_true_iff, !Qle_bool_iff. intuition reflexivity.
Qed.

(* Any other bound is positive, and no box is tied at it. *)
Lemma value_or_untied v bound :
  0 <= bound ->
  is_zero_or_value v bound \/ (0 < bound /\ forall f, sum_from v bound f == sum_above v bound f).
Proof.
  intros Hbound. destruct (Qeq_dec bound 0) as [Hzero | Hpos]; [now do 2 left |].
  destruct (Exists_dec (Qeq bound) v (Qeq_dec bound)) as [Htied | Huntied].
  - left. right. now apply Exists_exists.
  - right. split; [lra |]. intros f. apply sum_eq. intros x Hx. cases; try lra.
    destruct Huntied. apply Exists_exists. exists x. split; [assumption | lra].
Qed.

Section TwoForms.
  Variables (v : list Q) (t ell : nat) (level price : Q).
  Hypothesis Hthresholds : are_thresholds v t ell level price.
  Local Notation talls := (tall_values v level price).
  Local Notation fulls := (full_values v level price).
  Local Notation H := (Sum x in talls, 1 / x).

  Let Hsaddle : is_saddle v t ell level price :=
    proj2 (proj1 (thresholds_iff _ _ _ _ _) Hthresholds).

  (* The checker finds the same tall and full boxes by bisection. *)
  Lemma same_tall f : Sum x in above (sort_up v) (Qmax level price), f x == Sum x in talls, f x.
  Proof. unfold tall_values. now rewrite sum_tall, sum_filter. Qed.

  Lemma same_full f : Sum x in above (up_to (sort_up v) level) price, f x == Sum x in fulls, f x.
  Proof. unfold full_values. now rewrite sum_full, sum_filter. Qed.

  Lemma water_by_kind : sum_above v price (fill level) == level * H + length fulls.
  Proof.
    rewrite <- water_is_the_sum_of_c by apply Hsaddle.
    now rewrite !length_as_sum, same_tall, same_full.
  Qed.

  Lemma cuts_by_kind : sum_above v level (cut price) == length talls - price * H.
  Proof.
    rewrite <- cuts_is_the_sum_of_d by apply Hsaddle. now rewrite !length_as_sum, !same_tall.
  Qed.

  Lemma long_form_is_optimal : is_optimum v t ell (long_form v t ell level price).
  Proof.
    apply (optimum_eq _ _ _ (Phi v t ell level price)).
    - rewrite <- Phi_from_water by apply Hsaddle. unfold long_form, total.
      rewrite water_by_kind, !length_as_sum, same_tall, same_full. ring.
    - apply thresholds_iff in Hthresholds as Hboth. apply saddle_is_optimal; apply Hboth.
  Qed.

  (* A tall box has a positive value, so the short form does not divide by 0. *)
  Lemma tall_sum_is_positive : 0 < length talls -> 0 < H.
  Proof.
    assert (Hpos : forall x, In x talls -> 0 < 1 / x).
    { intros x [_ Htall]%filter_In. rewrite andb_true_iff, !Qlt_bool_iff in Htall.
      destruct Hsaddle. apply div_pos; lra. }
    destruct talls as [| x rest]; [easy |]. intros _.
    apply (Qlt_le_trans _ (1 / x)); [auto with datatypes |].
    apply (term_le_sum _ (fun y => 1 / y)); auto using Qlt_le_weak with datatypes.
  Qed.

  Lemma short_form_is_optimal :
    short_form_applies v t ell level price -> is_optimum v t ell (short_form v t ell level price).
  Proof.
    intros [Hpos%tall_sum_is_positive Hexact]. eapply optimum_eq, long_form_is_optimal.
    unfold long_form, short_form, water_is_exact, cuts_are_exact in *.
    destruct Hexact as [<- | <-]; field; lra.
  Qed.

  Lemma untied_is_exact :
    (is_zero_or_value v price \/ water_is_exact v ell level price) /\
    (is_zero_or_value v level \/ cuts_are_exact v t level price).
  Proof.
    pose proof Hsaddle as [Hlevel Hprice Hwater Hwater_spent Hcuts Hcuts_spent].
    pose proof water_by_kind. pose proof cuts_by_kind. unfold water_is_exact, cuts_are_exact. split.
    - destruct (value_or_untied v price Hprice) as [| [Hpos Hsame]]; [now left | right].
      rewrite Hsame in Hwater_spent. lra.
    - destruct (value_or_untied v level Hlevel) as [| [Hpos Hsame]]; [now left | right].
      rewrite Hsame in Hcuts_spent. lra.
  Qed.

  Lemma tall_gives_a_form :
    talls <> [] ->
    short_form_applies v t ell level price \/ is_zero_or_value v level /\ is_zero_or_value v price.
  Proof.
    intros Hsome. pose proof untied_is_exact.
    enough (Hcount : 0 < length talls) by (unfold short_form_applies; tauto).
    now destruct talls.
  Qed.
End TwoForms.

(** When no box is tall *)

Lemma largest_is_zero_or_value v xs : incl xs v -> is_zero_or_value v (largest xs).
Proof.
  intros Hincl. destruct (Qlt_le_dec 0 (largest xs)) as [Hpos | Hzero].
  - right. destruct (largest_attained xs Hpos) as (x & Hx & Heq). eauto.
  - left. pose proof (largest_nonneg xs). lra.
Qed.

Section NoneTall.
  Variables (v : list Q) (t ell : nat) (level price : Q).
  Hypothesis Hv : forall x, In x v -> 0 <= x.
  Hypothesis Hsaddle : is_saddle v t ell level price.
  Hypothesis Hnone : forall x, In x v -> x <= level \/ x <= price.

  Lemma nothing_to_cut bound :
    0 <= bound -> (forall x, In x v -> x <= level \/ x <= bound) ->
    sum_above v level (cut bound) == 0.
  Proof.
    intros Hbound Hlow. destruct Hsaddle. apply sum_zero. intros x Hx%Hlow.
    cases; [apply cut_cheap |]; lra.
  Qed.

  (* An untied level means that t = 0. Then the level may as well be the largest value. *)
  Lemma level_can_be_a_value :
    exists level', is_saddle v t ell level' price /\ is_zero_or_value v level' /\
                   forall x, In x v -> x <= level' \/ x <= price.
  Proof.
    pose proof Hsaddle as [Hlevel Hprice Hwater Hwater_spent _ Hcuts_spent].
    destruct (value_or_untied v level Hlevel) as [| [Hpos Hsame]]; [now exists level |].
    rewrite Hsame, nothing_to_cut in Hcuts_spent by assumption.
    exists (largest v). split; [| auto using largest_is_zero_or_value, incl_refl, le_largest].
    split; [apply largest_nonneg | assumption | | | |].
    - rewrite <- Hwater. apply sum_le. intros x Hx.
      pose proof (le_largest v x Hx). apply Hnone in Hx. cases; rewrite ?fill_short; lra.
    - intros Hdear. rewrite (Hwater_spent Hdear). apply sum_le. intros x Hx.
      pose proof (le_largest v x Hx). pose proof (fill_range level x Hlevel (Hv x Hx)).
      cases; rewrite ?(fill_short (largest v)); lra.
    - unfold sum_above. rewrite sum_zero; [apply whole_nonneg |].
      intros x Hx%le_largest. cases; lra.
    - intros _. rewrite (Hcuts_spent Hpos). apply sum_nonneg. intros x Hx.
      pose proof (cut_range price x Hprice (Hv x Hx)). cases; lra.
  Qed.

  (* An untied price can fall to the next value, or to 0. The same boxes stay above it. *)
  Lemma price_can_be_a_value :
    exists price', is_saddle v t ell level price' /\ is_zero_or_value v price'.
  Proof.
    pose proof Hsaddle as [Hlevel Hprice Hwater Hwater_spent _ Hcuts_spent].
    destruct (value_or_untied v price Hprice) as [| [Hpos Hsame]]; [now exists price |].
    rewrite Hsame in Hwater_spent. set (next := largest (filter (fun x => x <=? price) v)).
    assert (Hnext : 0 <= next <= price).
    { split; [apply largest_nonneg |]. apply largest_le_iff. split; [assumption |].
      now intros x [_ Hx%Qle_bool_iff]%filter_In. }
    assert (Hgap : forall x, In x v -> x <= price -> x <= next).
    { intros x Hx Hcheap. apply le_largest, filter_In. now rewrite Qle_bool_iff. }
    exists next. split; [| apply largest_is_zero_or_value, incl_filter].
    split; [assumption | easy | | | |].
    - rewrite <- Hwater. apply sum_le. intros x Hx. specialize (Hgap x Hx). cases; lra.
    - intros _. rewrite (Hwater_spent Hpos). apply sum_le. intros x Hx.
      pose proof (fill_range level x Hlevel (Hv x Hx)). cases; lra.
    - rewrite nothing_to_cut; [apply whole_nonneg | easy |]. intros x Hx.
      destruct (Hnone x Hx); auto.
    - intros Hhigh. rewrite (Hcuts_spent Hhigh). apply sum_le. intros x _. cases; [| lra].
      pose proof (mul_div price x). pose proof (mul_div next x). unfold cut. minmax; nra.
  Qed.
End NoneTall.

(* Start from the sweep's level and price, and move them if no box is tall. *)
Lemma some_form_applies v t ell :
  is_instance v t ell ->
  exists level price, are_thresholds v t ell level price /\
    (short_form_applies v t ell level price \/
     is_zero_or_value v level /\ is_zero_or_value v price).
Proof.
  intros Hinstance. pose proof Hinstance as (_ & Hv & _).
  destruct (certificate_exists v t ell Hinstance) as (value & level & price & Haccepted).
  assert (Hthresholds : are_thresholds v t ell level price) by now exists value.
  destruct (tall_values v level price) eqn:Htall.
  2: { exists level, price. split; [| apply tall_gives_a_form]; congruence. }
  assert (Hnone : forall x, In x v -> x <= level \/ x <= price).
  { intros x Hx. assert (Hout : ~ In x (tall_values v level price)) by now rewrite Htall.
    unfold tall_values in Hout. rewrite filter_In, andb_true_iff, !Qlt_bool_iff in Hout.
    destruct (Qlt_le_dec level x), (Qlt_le_dec price x); tauto. }
  apply thresholds_iff in Hthresholds as [_ Hsaddle].
  destruct (level_can_be_a_value _ _ _ _ _ Hv Hsaddle Hnone) as (level' & Hmoved & Hlevel & Hlow).
  destruct (price_can_be_a_value _ _ _ _ _ Hv Hmoved Hlow) as (price' & Hboth & Hprice).
  exists level', price'. rewrite thresholds_iff. tauto.
Qed.
