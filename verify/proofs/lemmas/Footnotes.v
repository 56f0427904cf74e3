(* Remarks of the paper that follow at once from the rest. *)

From Byzsel Require Export Value.

(* A smaller set is an adversary of mass below t, and fact A covers those. *)
Lemma emptying_fewer_hurts_no_more v t ell p k B :
  is_instance v t ell -> are_chances (length v) p -> (k <= t)%nat -> is_set (length v) k B ->
  value v t p <= earnings v p B.
Proof.
  intros (_ & Hv & Ht & _) Hp Hk Hset. rewrite value_is_guarantee by assumption.
  rewrite (guarantee_le_mixed v Hv t p (indicator B)); auto using indicator_chances.
  - apply range_le. intros i _. unfold indicator, height. destruct (contains B i); lra.
  - rewrite (indicator_mass _ _ _ Hset). now apply whole_le.
Qed.

(* A smaller set is marginals of less mass, and fact A covers those. *)
Lemma smaller_sets_change_nothing v t ell ours theirs x :
  is_instance v t ell -> secures v t ell ours x -> limits v t ell theirs x ->
  (forall k B, (k <= t)%nat -> is_set (length v) k B ->
     x <= expect ours (fun opened => pay v opened B)) /\
  (forall k opened, (k <= ell)%nat -> is_set (length v) k opened ->
     expect theirs (fun B => pay v opened B) <= x).
Proof.
  intros Hinstance Hsecured [Htheirs Hlimit]. pose proof Hinstance as (_ & Hv & Ht & Hell).
  apply secures_iff in Hsecured as [Hours Hx]; [| assumption]. split; intros k set Hk Hset.
  - rewrite Hx, (value_of_lottery_by_marginals v t Ht ell), (expected_pay v ell) by assumption.
    apply (emptying_fewer_hurts_no_more v t ell _ k); eauto using marginal_chances.
  - set (worth i := v.[i] * (1 - marginal theirs i)).
    destruct (greatest_set _ ell worth Hell) as (top & Htop & Hsum & _).
    rewrite <- (Hlimit top Htop), !(expected_pay_against _ _ _ _ _ Htheirs).
    change (Sum i in set, worth i <= Sum i in top, worth i).
    rewrite (sum_over_set _ _ _ worth Hset), <- Hsum.
    apply weighted_sum_le_greatest; auto using indicator_chances.
    + intros i Hi%(marginal_chances _ _ _ Htheirs). pose proof (entry_nonneg v i Hv).
      unfold worth. nra.
    + rewrite (indicator_mass _ _ _ Hset). now apply whole_le.
Qed.

(* The saturated box stands at least as high as the next one could. *)
Lemma printed_epsilon_is_positive v p E i :
  is_ordered v -> 0 <= E -> (i + 1 < length v)%nat ->
  p i == Qmin 1 (E / v.[i]) -> p (i + 1)%nat < Qmin 1 (E / v.[i + 1]) ->
  forall x, 0 < x -> 0 < Qmin x (height v p i / v.[i + 1] - p (i + 1)%nat).
Proof.
  intros Hordered HE Hi Hsaturated Hroom x Hx. apply Q.min_glb_lt; [assumption |].
  enough (Hfits : fill E v.[i + 1] <= height v p i / v.[i + 1]) by (unfold fill in Hfits; lra).
  apply le_div_iff; [now apply ordered_pos |]. unfold height. rewrite Hsaturated, Qmult_comm.
  fold (fill E v.[i]). rewrite !filled_height by auto using ordered_entry_nonneg.
  apply Q.min_le_compat_r, ordered_le; [assumption | lia].
Qed.

(* An average over sets is at least the minimum. *)
Lemma coins_do_not_help_the_adversary v t ell p theirs :
  is_instance v t ell -> is_lottery (length v) t theirs ->
  value v t p <= expect theirs (fun B => earnings v p B).
Proof.
  intros (_ & _ & Ht & _) Htheirs. apply (expect_at_least _ _ _ _ _ Htheirs).
  now apply value_is_minimum.
Qed.

(* The sweep sees the same values either way, so the same certificate serves both games. *)
Lemma zeros_do_not_count before after t ell x :
  is_instance (before ++ after) t ell ->
  is_optimum (before ++ after) t ell x <-> is_optimum (before ++ 0 :: after) t ell x.
Proof.
  intros Hwithout. assert (Hwith : is_instance (before ++ 0 :: after) t ell).
  { destruct Hwithout as (Hn & Hv & Ht & Hell). unfold is_instance. rewrite app_length in *.
    cbn [length]. repeat split; try lia. intros y [-> | Hy]%in_elt_inv; [lra | auto]. }
  assert (Hsame : positive_descending (before ++ 0 :: after) =
                  positive_descending (before ++ after)).
  { unfold positive_descending. now rewrite !filter_app. }
  destruct (reference_is_accepted _ _ _ Hwithout)
    as (best & Hbest & Hfirst%accepted_value_is_optimal).
  destruct (reference_is_accepted _ _ _ Hwith)
    as (best' & Hbest' & Hsecond%accepted_value_is_optimal).
  assert (best' = best) as -> by congruence.
  split; intros Hx; apply (optimum_eq _ _ _ (point_value best)); eauto using optima_are_equal.
Qed.
