(* Facts B and C of docs/certificates.md: marginals bound the optimum from below by their
   guarantee, and the adversary's bound it from above by their ceiling. *)

From Byzsel Require Export Comb.

(** What we can secure is never more than what we can be limited to *)

(* Play the two lotteries against each other, and average in either order. *)
Lemma secured_le_limit v t ell ours theirs x y :
  secures v t ell ours x -> limits v t ell theirs y -> x <= y.
Proof.
  intros [Hours Hx] [Htheirs Hy].
  apply (expect_at_least _ _ _ _ _ Htheirs) in Hx. apply (expect_at_most _ _ _ _ _ Hours) in Hy.
  rewrite expect_exchange in Hx. lra.
Qed.

(* Each of the two can be secured, and so is at most the other's limit. *)
Lemma optima_are_equal v t ell x y : is_optimum v t ell x -> is_optimum v t ell y -> x == y.
Proof.
  intros [[? Hx_secured] [? Hx_limit]] [[? Hy_secured] [? Hy_limit]].
  apply Qle_antisym; eapply secured_le_limit; eassumption.
Qed.

(* A weaker claim follows from a stronger one. *)
Lemma secures_less v t ell ours x y : y <= x -> secures v t ell ours x -> secures v t ell ours y.
Proof. intros Hle [Hours Hx]. split; [assumption |]. intros emptied Hset%Hx. lra. Qed.

Lemma limits_more v t ell theirs x y : x <= y -> limits v t ell theirs x -> limits v t ell theirs y.
Proof. intros Hle [Htheirs Hx]. split; [assumption |]. intros opened Hset%Hx. lra. Qed.

(* It does not matter how a fraction is written. *)
Lemma optimum_eq v t ell x y : x == y -> is_optimum v t ell x -> is_optimum v t ell y.
Proof.
  intros Heq [[ours Hours] [theirs Htheirs]]. split.
  - exists ours. apply (secures_less _ _ _ _ x); [lra | assumption].
  - exists theirs. apply (limits_more _ _ _ _ x); [lra | assumption].
Qed.

(** The guarantee is the worst case *)

(* The guarantee is all the heights, less the t greatest. *)
Lemma guarantee_as_loss v t p :
  guarantee v t p == Sum i < length v, height v p i - greatest t (tabulate (length v) (height v p)).
Proof.
  pose proof (greatest_and_the_others t (tabulate (length v) (height v p))) as Hparts.
  unfold total, tabulate in Hparts. rewrite sum_map in Hparts. unfold guarantee, tabulate. lra.
Qed.

(* The adversary empties the t boxes of greatest height. *)
Lemma guarantee_attained v t p :
  (t <= length v)%nat ->
  exists emptied, is_set (length v) t emptied /\ earnings v p emptied == guarantee v t p.
Proof.
  intros Ht. destruct (greatest_set _ t (height v p) Ht) as (top & Hset & Hsum & _).
  exists top. split; [assumption |].
  now rewrite guarantee_as_loss, Hsum, (earnings_as_loss _ _ _ _ Hset).
Qed.

(* A height less its excess over the level is the height, capped at the level. *)
Lemma capped_heights v p level :
  Sum i < length v, height v p i - Sum i < length v, Qmax 0 (height v p i - level) ==
  Sum i < length v, Qmin (height v p i) level.
Proof. rewrite <- sum_sub. apply range_eq. intros i _. minmax; lra. Qed.

(* The adversary takes at most the level from each of t boxes, and whatever stands above it. *)
Lemma guarantee_ge_capped v t p level :
  (t <= length v)%nat -> 0 <= level ->
  Sum i < length v, Qmin (height v p i) level - t * level <= guarantee v t p.
Proof.
  intros Ht Hlevel. pose proof (greatest_le_excess _ t (height v p) level Ht Hlevel) as Hloss.
  rewrite guarantee_as_loss, <- capped_heights. lra.
Qed.

(* If nothing stands above the level, the adversary takes at most t levels. *)
Lemma guarantee_ge_under_level v t p level :
  (t <= length v)%nat -> 0 <= level -> (forall i, (i < length v)%nat -> height v p i <= level) ->
  Sum i < length v, height v p i - t * level <= guarantee v t p.
Proof.
  intros Ht Hlevel Hunder. rewrite <- (guarantee_ge_capped v t p level Ht Hlevel).
  apply Qplus_le_l, range_le. intros i Hi%Hunder. minmax; lra.
Qed.

Section NonnegativeValues.
  Variable v : list Q.
  Hypothesis Hv : forall x, In x v -> 0 <= x.
  Local Notation n := (length v).

  Lemma height_nonneg p : are_chances n p -> forall i, (i < n)%nat -> 0 <= height v p i.
  Proof. intros Hp i Hi%Hp. pose proof (entry_nonneg v i Hv). unfold height. nra. Qed.

  (* No t boxes hold more than the t greatest heights. *)
  Lemma guarantee_le_earnings t p emptied :
    are_chances n p -> is_set n t emptied -> guarantee v t p <= earnings v p emptied.
  Proof.
    intros Hp Hset. rewrite guarantee_as_loss, (earnings_as_loss _ _ _ _ Hset).
    pose proof (set_sum_le_greatest n t (height v p) emptied (height_nonneg p Hp) Hset) as Hloss.
    apply Qplus_le_r, Qopp_le_compat, Hloss.
  Qed.

  (* At the right level, guarantee_ge_capped is exact. *)
  Lemma guarantee_eq_capped t p :
    (t <= n)%nat -> are_chances n p ->
    exists level, 0 <= level /\ guarantee v t p == Sum i < n, Qmin (height v p i) level - t * level.
  Proof.
    intros Ht Hp.
    destruct (greatest_eq_excess n t _ Ht (height_nonneg p Hp)) as (level & Hlevel & Hloss).
    exists level. split; [assumption |]. rewrite guarantee_as_loss, Hloss, <- capped_heights. ring.
  Qed.

  (* Coins do not help the adversary to get below the guarantee. *)
  Lemma guarantee_le_mixed t p q :
    (t <= n)%nat -> are_chances n p -> are_chances n q -> Sum i < n, q i <= t ->
    guarantee v t p <= Sum i < n, v.[i] * (1 - q i) * p i.
  Proof.
    intros Ht Hp Hq Hmass.
    pose proof (weighted_sum_le_greatest n t _ q Ht (height_nonneg p Hp) Hq Hmass) as Hloss.
    assert (Hleft : Sum i < n, v.[i] * (1 - q i) * p i ==
                    Sum i < n, (height v p i - height v p i * q i)).
    { apply range_eq. intros i _. unfold height. ring. }
    rewrite guarantee_as_loss, Hleft, sum_sub. apply Qplus_le_r, Qopp_le_compat, Hloss.
  Qed.

  (* A lottery earns what its marginals do, and these are at least p. *)
  Lemma lottery_secures_guarantee t ell p ours :
    are_chances n p -> is_lottery n ell ours -> (forall i, (i < n)%nat -> p i <= marginal ours i) ->
    secures v t ell ours (guarantee v t p).
  Proof.
    intros Hp Hours Habove. split; [assumption |]. intros emptied Hset.
    rewrite (expected_pay _ _ _ _ Hours), (guarantee_le_earnings t p emptied Hp Hset).
    now apply earnings_grow.
  Qed.

  (* Fact B. *)
  Lemma guarantee_is_secured t ell p :
    (ell <= n)%nat -> are_chances n p -> Sum i < n, p i <= ell ->
    exists ours, secures v t ell ours (guarantee v t p).
  Proof.
    intros Hell Hp Hmass. destruct (lottery_above n ell p Hell Hp Hmass) as (ours & Hours & Habove).
    exists ours. now apply lottery_secures_guarantee.
  Qed.

  (* Each box is worth at most v(1 - q), and no ell boxes beat the ell best. *)
  Lemma lottery_limits_to_ceiling t ell q theirs :
    are_chances n q -> is_lottery n t theirs ->
    (forall i, (i < n)%nat -> q i <= marginal theirs i) ->
    limits v t ell theirs (ceiling v ell q).
  Proof.
    intros Hq Htheirs Habove. split; [assumption |]. intros opened Hset.
    rewrite (expected_pay_against _ _ _ _ _ Htheirs). unfold ceiling.
    rewrite <- (set_sum_le_greatest n ell _ opened); [| | assumption].
    - apply sum_le. intros i Hi%Hset%Habove. pose proof (entry_nonneg v i Hv). nra.
    - intros i Hi%Hq. pose proof (entry_nonneg v i Hv). nra.
  Qed.

  (* Fact C. *)
  Lemma ceiling_is_a_limit t ell q :
    (t <= n)%nat -> are_chances n q -> Sum i < n, q i <= t ->
    exists theirs, limits v t ell theirs (ceiling v ell q).
  Proof.
    intros Ht Hq Hmass. destruct (lottery_above n t q Ht Hq Hmass) as (theirs & Htheirs & Habove).
    exists theirs. now apply lottery_limits_to_ceiling.
  Qed.

  (* The guarantee can be secured, and the optimum is a limit. *)
  Lemma guarantee_le_optimum t ell p x :
    (ell <= n)%nat -> are_chances n p -> Sum i < n, p i <= ell -> is_optimum v t ell x ->
    guarantee v t p <= x.
  Proof.
    intros Hell Hp Hmass [_ [theirs Hlimit]].
    destruct (guarantee_is_secured t ell p Hell Hp Hmass) as [ours Hsecured].
    exact (secured_le_limit _ _ _ _ _ _ _ Hsecured Hlimit).
  Qed.

  (* Where the two bounds meet is the optimum. *)
  Lemma bounds_meet t ell p q x :
    (t <= n)%nat -> (ell <= n)%nat ->
    are_chances n p -> Sum i < n, p i <= ell -> x <= guarantee v t p ->
    are_chances n q -> Sum i < n, q i <= t -> ceiling v ell q <= x ->
    is_optimum v t ell x.
  Proof.
    intros Ht Hell Hp Hp_mass Hlower Hq Hq_mass Hupper. split.
    - destruct (guarantee_is_secured t ell p) as [ours Hours]; eauto using secures_less.
    - destruct (ceiling_is_a_limit t ell q) as [theirs Htheirs]; eauto using limits_more.
  Qed.
End NonnegativeValues.
