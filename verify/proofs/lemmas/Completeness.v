(* Every instance has a threshold certificate: the one that the reference solver writes.

   The saddle conditions are sums over the values, to which a zero adds nothing. So what the sweep
   finds for the positive values, sorted, holds for the values as they were given. *)

From Byzsel Require Export Descent Soundness.

(* The filter makes them positive, and the sort makes them descend. *)
Lemma positive_descending_is_ordered values : is_ordered (positive_descending values).
Proof.
  apply ordered_iff. split; [| apply sort_sorts]. intros x. unfold positive_descending, sort_down.
  rewrite sort_permutes, filter_In, Qlt_bool_iff. tauto.
Qed.

(* Neither the order nor a term of 0 changes a sum. *)
Lemma sum_positive_descending values f :
  (forall x, x <= 0 -> f x == 0) ->
  Sum x in positive_descending values, f x == Sum x in values, f x.
Proof.
  intros Hzero. unfold positive_descending, sort_down.
  rewrite (sum_permutation _ _ _ (sort_permutes _ _)), sum_filter.
  apply sum_eq. intros x _. cases; [reflexivity | symmetry; auto].
Qed.

(* A zero is above no bound, and is tied only at a bound of 0, where nothing is asked. *)
Lemma saddle_ignores_order_and_zeros values t ell level price :
  is_saddle (positive_descending values) t ell level price ->
  is_saddle values t ell level price /\
  Phi values t ell level price == Phi (positive_descending values) t ell level price.
Proof.
  intros [Hlevel Hprice Hwater Hwater_spent Hcuts Hcuts_spent].
  assert (Habove : forall bound f, 0 <= bound ->
            sum_above (positive_descending values) bound f == sum_above values bound f).
  { intros bound f Hbound. apply sum_positive_descending. intros x Hx. cases; lra. }
  assert (Hfrom : forall bound f, 0 < bound ->
            sum_from (positive_descending values) bound f == sum_from values bound f).
  { intros bound f Hbound. apply sum_positive_descending. intros x Hx. cases; lra. }
  repeat split; intros; try rewrite <- Habove; try rewrite <- Hfrom; auto.
  unfold Phi. rewrite sum_positive_descending; [reflexivity |].
  intros x Hx. rewrite Q.max_l by lra. ring.
Qed.

(* If every box can be emptied, level 0 and price 0 are a saddle point. *)
Lemma all_emptied_is_certified v t ell :
  is_ordered v -> (length v <= t)%nat ->
  is_certified v t ell (Build_breakpoint 0 0 (length v) (length v) 0).
Proof.
  intros Hordered Ht. unfold is_certified. set (point := Build_breakpoint _ _ _ _ _).
  assert (Hdry : forall x, fill 0 x == 0) by (intros x; unfold fill, Qdiv; minmax; lra).
  assert (Hprice : lowest_price v t point = 0).
  { unfold lowest_price, t_star. cbn [saturated point_level point].
    rewrite entry_past_the_end by lia. replace (length (filter _ v) - t)%nat with 0%nat; [easy |].
    enough (Hfewer : (length (filter (fun x => (0 <? x)%Q) v) <= length v)%nat) by lia.
    apply whole_le. rewrite length_filter, length_as_sum. apply sum_le. intros x _. cases; lra. }
  rewrite Hprice. cbn [point_level point_value point]. repeat split; try lra.
  - unfold sum_above. rewrite sum_zero; [apply whole_nonneg |]. intros x _. cases; (easy || auto).
  - apply whole_le in Ht. rewrite <- Ht, length_as_sum. apply sum_le. intros x Hx.
    pose proof (cut_range 0 x (Qle_refl 0) (ordered_nonneg v Hordered x Hx)). cases; lra.
  - unfold Phi. rewrite sum_zero; [ring |]. intros x _. rewrite Hdry. ring.
Qed.

(* Either some box is safe from the adversary, or none is. *)
Lemma sweep_always_certifies v t ell :
  is_ordered v -> exists best, best_breakpoint v t ell = Some best /\ is_certified v t ell best.
Proof.
  intros Hordered. destruct (Nat.lt_ge_cases t (length v)) as [Ht | Ht].
  - destruct (best_breakpoint_is_certified v t ell Hordered Ht) as (best & ? & ? & _). eauto.
  - eexists. split; [| now apply all_emptied_is_certified].
    unfold best_breakpoint, sweep. now cases.
Qed.

(* No pay is negative, so any lottery secures 0. *)
Lemma optimum_nonneg v t ell x : (forall y, In y v -> 0 <= y) -> is_optimum v t ell x -> 0 <= x.
Proof.
  intros Hv [[ours [Hours _]] [theirs Hlimit]].
  apply (secured_le_limit v t ell ours theirs); [| assumption]. split; [assumption |].
  intros emptied _. apply (expect_at_least _ _ _ _ _ Hours). intros opened _.
  apply sum_nonneg. intros i _. destruct (contains emptied i); [lra | now apply entry_nonneg].
Qed.

(* The checker tests exactly the saddle conditions, and the sweep meets them. *)
Lemma reference_is_accepted values t ell :
  is_instance values t ell ->
  let v := positive_descending values in
  exists best, best_breakpoint v t ell = Some best /\
    check values t ell (point_value best) (by_threshold (point_level best) (lowest_price v t best))
    = true.
Proof.
  intros (Hn & Hvalues & Ht & Hell) v.
  destruct (sweep_always_certifies v t ell (positive_descending_is_ordered values))
    as (best & Hbest & [Hsaddle Hsame]%saddle_ignores_order_and_zeros & Hvalue).
  fold v in Hsame. rewrite Hvalue in Hsame. exists best. split; [assumption |].
  assert (Hnonneg : 0 <= point_value best).
  { rewrite <- Hsame. now apply (optimum_nonneg values t ell), saddle_is_optimal. }
  unfold check. cbn [by_threshold threshold_proof explicit_proof lottery_proof].
  pose proof Hsaddle as [Hlevel Hprice _ _ _ _].
  rewrite !andb_true_iff, unsigned_iff, Nat.ltb_lt, !Nat.leb_le, check_threshold_iff by assumption.
  cbn [unsigned forallb]. rewrite !andb_true_iff, !Qle_bool_iff. tauto.
Qed.

(* Forget where the certificate came from. *)
Lemma certificate_exists values t ell :
  is_instance values t ell ->
  exists value level price, check values t ell value (by_threshold level price) = true.
Proof. intros (best & _ & Haccepted)%reference_is_accepted. eauto. Qed.

(* Completeness and soundness together. *)
Lemma optimum_exists v t ell : is_instance v t ell -> exists x, is_optimum v t ell x.
Proof.
  intros (x & level & price & Haccepted%accepted_value_is_optimal)%certificate_exists. now exists x.
Qed.
