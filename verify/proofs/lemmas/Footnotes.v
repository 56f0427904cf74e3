(* Remarks of the paper that follow at once from the rest. *)

From Byzsel Require Export Value.

Lemma emptying_fewer_hurts_no_more v t ell p k B :
  is_instance v t ell -> are_chances (length v) p -> (k <= t)%nat -> is_set (length v) k B ->
  value v t p <= earnings v p B.
Proof.
  intros (_ & Hv & Ht & _) Hp Hk Hset. rewrite value_is_guarantee by assumption.
  rewrite (guarantee_le_mixed v Hv t p (indicator B)); auto using indicator_chances.
  - apply range_le. intros i _. unfold indicator, height. destruct (contains B i); lra.
  - rewrite (indicator_mass _ _ _ Hset). now apply whole_le.
Qed.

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
