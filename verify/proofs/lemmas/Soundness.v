(* What the checker accepts is true: the value is the optimum, and the strategies are optimal. *)

From Byzsel Require Export OneSum.

(** Each test, as a statement *)

(* The computed test agrees with the statement. *)
Lemma unsigned_iff xs : unsigned xs = true <-> forall x, In x xs -> 0 <= x.
Proof. unfold unsigned. rewrite forallb_forall. now setoid_rewrite Qle_bool_iff. Qed.

(* No entry has a sign, and the largest is at most 1, so all are chances. *)
Lemma strategy_is_sound n strategy (mass : Q) :
  are_rationals strategy n = true -> largest strategy <= 1 -> total strategy == mass ->
  are_chances n (entry strategy) /\ Sum i < n, strategy.[i] == mass.
Proof.
  unfold are_rationals, total.
  rewrite andb_true_iff, Nat.eqb_eq, unsigned_iff, largest_le_iff, sum_by_position.
  intros [<- Hnonneg] [_ Hat_most_one] Hmass. split; [| assumption]. intros i Hi%entry_in. auto.
Qed.

(* A list that loses nothing when its duplicates are dropped has none. *)
Lemma row_is_sound n ell r : is_row n ell r = true -> is_set n ell (boxes r) /\ 0 <= probability r.
Proof.
  unfold is_row. rewrite !andb_true_iff, !Nat.eqb_eq, unsigned_iff, forallb_forall.
  intros [[[Hchance Hlength] Hbelow] Hdistinct]. repeat split.
  - assumption.
  - apply (NoDup_incl_NoDup (NoDup_nodup Nat.eq_dec (boxes r))); [lia |]. intros i. apply nodup_In.
  - now intros i Hi%Hbelow%Nat.ltb_lt.
  - apply Hchance. now left.
Qed.

(* The scale is multiplied in and divided out, so it changes nothing. *)
Lemma marginals_of_is_right lottery n i :
  (i < n)%nat -> (marginals_of lottery n).[i] == marginal lottery i.
Proof.
  intros Hi. unfold marginals_of, total. rewrite entry_tabulate by assumption.
  rewrite sum_map, sum_scale_right, Qdiv_mult_l, sum_filter by discriminate.
  apply sum_eq. intros r _. destruct (contains (boxes r) i); ring.
Qed.

(* Every row is a set with a chance, and the two kinds of sum are as tested. *)
Lemma lottery_is_sound n ell lottery p :
  forallb (is_row n ell) lottery = true -> check_lottery lottery p = true ->
  is_lottery n ell lottery /\ forall i, (i < length p)%nat -> marginal lottery i == p.[i].
Proof.
  unfold check_lottery, total. rewrite !andb_true_iff, !forallb_forall, Qeq_bool_iff, sum_map.
  intros Hrows [Hone Hmarginals]. split.
  - split; [| assumption]. now intros r Hr%Hrows%row_is_sound.
  - intros i Hi. rewrite <- (marginals_of_is_right lottery _ i Hi).
    now apply Qeq_bool_iff, Hmarginals, in_range.
Qed.

(** The whole certificate *)

Section Accepted.
  Variables (v : list Q) (t ell : nat) (value : Q) (given : proofs).
  Hypothesis Haccepted : check v t ell value given = true.
  Local Notation n := (length v).

  (* The first tests are those of an instance. *)
  Lemma accepted_instance : is_instance v t ell.
  Proof.
    unfold check in Haccepted.
    rewrite !andb_true_iff, unsigned_iff, Nat.ltb_lt, !Nat.leb_le in Haccepted.
    unfold is_instance. tauto.
  Qed.

  (* The explicit proof's tests, as statements. *)
  Lemma accepted_explicit p q :
    explicit_proof given = Some (p, q) ->
    (are_chances n (entry p) /\ Sum i < n, p.[i] == ell) /\ guarantee v t (entry p) == value /\
    (are_chances n (entry q) /\ Sum i < n, q.[i] == t) /\ ceiling v ell (entry q) == value.
  Proof.
    intros Hgiven. apply andb_prop in Haccepted as [_ Hparts]. rewrite Hgiven in Hparts.
    unfold check_explicit in Hparts.
    rewrite !andb_true_iff, !Qle_bool_iff, !Qeq_bool_iff in Hparts.
    pose proof (strategy_is_sound n p ell) as Hp. pose proof (strategy_is_sound n q t) as Hq. tauto.
  Qed.

  (* If there is no explicit proof, there must be a threshold proof. *)
  Lemma accepted_threshold :
    explicit_proof given = None ->
    exists level price, is_saddle v t ell level price /\ Phi v t ell level price == value.
  Proof.
    intros Hgiven. apply andb_prop in Haccepted as [[_ Hthreshold]%andb_prop Hparts].
    rewrite Hgiven in Hparts. destruct (threshold_proof given) as [[level price] |]; [| easy].
    rewrite andb_true_iff, unsigned_iff in Hthreshold. destruct Hthreshold as [Hsigns Hconditions].
    exists level, price. apply check_threshold_iff; auto with datatypes.
  Qed.

  (* Either proof gives two bounds that meet. *)
  Lemma accepted_value_is_optimal : is_optimum v t ell value.
  Proof.
    destruct accepted_instance as (_ & Hv & Ht & Hell).
    destruct (explicit_proof given) as [[p q] |] eqn:Hgiven.
    - apply accepted_explicit in Hgiven as ([Hp Hp_mass] & Hguarantee & [Hq Hq_mass] & Hceiling).
      apply (bounds_meet v Hv t ell (entry p) (entry q)); (assumption || lra).
    - destruct (accepted_threshold Hgiven) as (level & price & Hsaddle & HPhi).
      now apply (optimum_eq _ _ _ _ _ HPhi), saddle_is_optimal.
  Qed.

  (* Any lottery with these marginals earns their guarantee, which is the value. *)
  Lemma accepted_marginals_are_optimal p q ours :
    explicit_proof given = Some (p, q) ->
    is_lottery n ell ours -> (forall i, (i < n)%nat -> marginal ours i == p.[i]) ->
    secures v t ell ours value.
  Proof.
    intros ([Hp _] & Hguarantee & _)%accepted_explicit Hours Hsame.
    apply (secures_less _ _ _ _ (guarantee v t (entry p))); [lra |].
    apply lottery_secures_guarantee; try assumption; [apply accepted_instance |].
    intros i Hi%Hsame. lra.
  Qed.

  (* Any lottery with the adversary's marginals holds us to their ceiling. *)
  Lemma accepted_adversary_is_optimal p q theirs :
    explicit_proof given = Some (p, q) ->
    is_lottery n t theirs -> (forall i, (i < n)%nat -> marginal theirs i == q.[i]) ->
    limits v t ell theirs value.
  Proof.
    intros (_ & _ & [Hq _] & Hceiling)%accepted_explicit Htheirs Hsame.
    apply (limits_more _ _ _ _ (ceiling v ell (entry q))); [lra |].
    apply lottery_limits_to_ceiling; try assumption; [apply accepted_instance |].
    intros i Hi%Hsame. lra.
  Qed.

  (* The certificate's own lottery is one with those marginals. *)
  Lemma accepted_lottery_is_optimal ours :
    lottery_proof given = Some ours -> secures v t ell ours value.
  Proof.
    intros Hgiven. pose proof Haccepted as [_ Hparts]%andb_prop. rewrite Hgiven in Hparts.
    destruct (explicit_proof given) as [[p q] |] eqn:Hexplicit;
      [| now destruct (threshold_proof given)].
    unfold are_rationals in Hparts. rewrite !andb_true_iff, Nat.eqb_eq in Hparts.
    destruct Hparts as [[[[Hlength _] _] _] [Hrows Hsums]].
    destruct (lottery_is_sound n ell ours p Hrows Hsums) as [Hours Hsame].
    rewrite Hlength in Hsame. now apply (accepted_marginals_are_optimal p q).
  Qed.
End Accepted.
