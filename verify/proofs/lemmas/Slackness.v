(* All optimal marginals, by complementary slackness.

   The gap between an optimal adversary's ceiling and our guarantee is a sum of two slacks for each
   box. None is negative, so the gap is 0 exactly if each of them is. *)

From Byzsel Require Export Paper Shape Bounds.

(* What is lost by putting the chance x on a gain, and not the best chance, which is 0 or 1. *)
Definition slack (gain x : Q) : Q := Qmax 0 gain - gain * x.

Lemma slack_nonneg gain x : 0 <= x <= 1 -> 0 <= slack gain x.
Proof. intros Hx. unfold slack. minmax; nra. Qed.

Lemma no_slack_iff gain x :
  0 <= x <= 1 -> slack gain x <= 0 <-> (0 < gain -> x == 1) /\ (gain < 0 -> x == 0).
Proof.
  intros Hx. unfold slack. split.
  - intros Hslack. split; intros Hgain; minmax; nra.
  - intros [Hall Hnothing]. destruct (Q_dec 0 gain) as [[Hpos | Hneg] | Hzero].
    + rewrite (Hall Hpos). minmax; lra.
    + rewrite (Hnothing Hneg). minmax; lra.
    + minmax; nra.
Qed.

Section Slackness.
  Variables (v : list Q) (t ell : nat) (q : nat -> Q) (price : Q).
  Local Notation n := (length v).
  Hypothesis Hinstance : is_instance v t ell.
  Hypothesis Hq : has_mass n t q.
  Hypothesis Hoptimal : is_optimum v t ell (ceiling v ell q).
  Hypothesis Hprice : is_price_of v ell q price.

  (* Fact A's bound is met by opening the boxes above the price, and some of those at it. *)
  Lemma ceiling_at_its_price :
    ceiling v ell q == ell * price + Sum i < n, Qmax 0 (worth v q i - price).
  Proof.
    destruct Hinstance as (_ & Hv & _ & Hell), Hprice as [Hnonneg Hcount].
    apply Qle_antisym; [now apply greatest_le_excess |].
    apply sum_between in Hcount as (x & Hx & Hmass); [| intros i _; cases; lra].
    transitivity (Sum i < n, worth v q i * x i).
    - rewrite <- Hmass, <- sum_scale_right, <- sum_add. apply range_le. intros i Hi.
      generalize (Hx i Hi). cases; intros; minmax; nra.
    - apply weighted_sum_le_greatest; [assumption | | | lra]; intros i Hi.
      + apply Hq in Hi. pose proof (entry_nonneg v i Hv). unfold worth. nra.
      + generalize (Hx i Hi). cases; lra.
  Qed.

  Variable p : nat -> Q.
  Hypothesis Hp : has_mass n ell p.

  Definition slacks (level : Q) (i : nat) : Q :=
    slack (height v p i - level) (q i) + slack (worth v q i - price) (p i).

  Lemma gap_is_the_slacks level :
    ceiling v ell q - (Sum i < n, Qmin (height v p i) level - t * level) ==
    Sum i < n, slacks level i.
  Proof.
    assert (Heach : Sum i < n, slacks level i ==
      Sum i < n, (price * p i + level * q i + Qmax 0 (worth v q i - price)
                  - Qmin (height v p i) level)).
    { apply range_eq. intros i _. unfold slacks, slack, worth, height. minmax; lra. }
    rewrite Heach, sum_sub, !sum_add, !sum_scale, ceiling_at_its_price, (proj2 Hp), (proj2 Hq).
    ring.
  Qed.

  Lemma slacks_vanish_iff level i :
    (i < n)%nat ->
    0 <= slacks level i /\ (slacks level i <= 0 <-> is_complementary v p q level price i).
  Proof.
    intros Hi. pose proof (proj1 Hp i Hi) as Hours. pose proof (proj1 Hq i Hi) as Htheirs.
    pose proof (slack_nonneg (height v p i - level) _ Htheirs).
    pose proof (no_slack_iff (height v p i - level) _ Htheirs).
    pose proof (slack_nonneg (worth v q i - price) _ Hours).
    pose proof (no_slack_iff (worth v q i - price) _ Hours).
    unfold slacks, is_complementary. lra.
  Qed.

  Lemma optimal_iff_complementary :
    is_optimum v t ell (guarantee v t p) <->
    exists level, forall i, (i < n)%nat -> is_complementary v p q level price i.
  Proof.
    destruct Hinstance as (_ & Hv & Ht & Hell). pose proof Hp as [Hchances Hmass]. split.
    - intros Hequal%(optima_are_equal _ _ _ _ _ Hoptimal).
      destruct (guarantee_eq_capped v Hv t p Ht Hchances) as (level & _ & Hcapped).
      exists level. intros i Hi. apply (slacks_vanish_iff level i Hi).
      rewrite (term_le_sum (seq 0 n) (slacks level) i), <- gap_is_the_slacks;
        [lra | | now apply in_range].
      intros j Hj%in_range. now apply slacks_vanish_iff.
    - intros [level Hall]. eapply optimum_eq, Hoptimal. apply Qle_antisym.
      2: { apply (guarantee_le_optimum v Hv t ell); (assumption || lra). }
      (* No height is negative, so 0 serves in place of a negative level. *)
      assert (Hgap : Sum i < n, slacks (Qmax 0 level) i <= Sum _ < n, 0).
      { apply range_le. intros i Hi. apply (slacks_vanish_iff _ i Hi).
        pose proof (height_nonneg v Hv p Hchances i Hi). apply Hall in Hi.
        unfold is_complementary in *. minmax; lra. }
      rewrite <- gap_is_the_slacks, range_constant in Hgap.
      pose proof (guarantee_ge_capped v t p (Qmax 0 level) Ht (Q.le_max_l _ _)). lra.
  Qed.
End Slackness.
