(* The paper's value, a minimum over sets, is our guarantee. So its maximum is our optimum.
   With the comb, that gives lemma 6 and theorem 3. *)

From Byzsel Require Export Completeness.

(** The minimum is over exactly the sets of t boxes *)

(* Each box is either kept or dropped, and subsets lists both ways. *)
Lemma filter_in_subsets test xs : In (filter test xs) (subsets xs).
Proof.
  induction xs as [| x xs IH]; [now left |]. cbn [filter subsets]. apply in_or_app.
  destruct (test x); auto using in_map.
Qed.

(* Each box is added at most once. *)
Lemma subsets_are_sets xs : NoDup xs -> forall set, In set (subsets xs) -> NoDup set /\ incl set xs.
Proof.
  induction 1 as [| x xs Hnew _ IH]; intros set; cbn [subsets].
  - intros [<- | []]. split; [constructor | easy].
  - intros [[Hdistinct Hpart]%IH | (rest & <- & [Hdistinct Hpart]%IH)%in_map_iff]%in_app_or.
    + auto with datatypes.
    + split; [constructor |]; auto with datatypes.
Qed.

(* Folding with min gives a lower bound, which is one of the numbers. *)
Lemma minimum_le first xs x : In x xs -> fold_right Qmin first xs <= x.
Proof.
  induction xs as [| y xs IH]; [easy |]. cbn [fold_right]. intros [-> | Hx%IH]; minmax; lra.
Qed.

Lemma minimum_attained first xs : exists x, In x (first :: xs) /\ fold_right Qmin first xs == x.
Proof.
  induction xs as [| y xs (x & Hx & IH)]; [exists first; split; [now left | easy] |].
  cbn [fold_right]. destruct (Q.min_spec y (fold_right Qmin first xs)) as [[_ Hmin] | [_ Hmin]].
  - exists y. auto with datatypes.
  - exists x. split; [cbn in *; tauto | lra].
Qed.

Definition is_minimum (n t : nat) (f : list nat -> Q) (x : Q) : Prop :=
  (forall B, is_set n t B -> x <= f B) /\ exists B, is_set n t B /\ x == f B.

(* The order in which a set lists its boxes must not matter to f. *)
Lemma worst_case_is_minimum n t f :
  (t <= n)%nat -> (forall B B', (forall i, contains B i = contains B' i) -> f B == f B') ->
  is_minimum n t f (worst_case n t f).
Proof.
  intros Ht Hf. unfold worst_case. set (sets := filter _ (subsets _)).
  assert (Hlisted : forall B, is_set n t B -> exists B', In B' sets /\ f B' == f B).
  { intros B Hset. pose proof (set_in_order _ _ _ Hset) as Horder.
    exists (filter (contains B) (seq 0 n)). split.
    - apply filter_In. split; [apply filter_in_subsets |].
      rewrite <- Horder. apply Nat.eqb_eq, Hset.
    - apply Hf. intros i. apply eq_true_iff_eq. now rewrite !contains_iff, <- Horder. }
  split.
  - intros B (B' & Hin & <-)%Hlisted. now apply minimum_le, in_map.
  - destruct (minimum_attained (hd 0 (map f sets)) (map f sets)) as (x & Hx & Hmin).
    assert (Hin : In x (map f sets)).
    { destruct (Hlisted _ (prefix_is_set n t Ht)) as (B & Hsome & _).
      destruct sets; [easy | cbn in *; tauto]. }
    apply in_map_iff in Hin as (B & <- & [Hsubset Hlength%Nat.eqb_eq]%filter_In).
    apply subsets_are_sets in Hsubset as [Hdistinct Hpart]; [| apply seq_NoDup].
    exists B. repeat split; try assumption. now intros i Hi%Hpart%in_range.
Qed.

(* Each minimum is at most the outcome at which the other is attained. *)
Lemma minima_are_equal n t f g x y :
  (forall B, is_set n t B -> f B == g B) -> is_minimum n t f x -> is_minimum n t g y -> x == y.
Proof.
  intros Hsame [Hx (B & HB & Hx_at)] [Hy (C & HC & Hy_at)].
  pose proof (Hx C HC). pose proof (Hy B HB). pose proof (Hsame B HB). pose proof (Hsame C HC). lra.
Qed.

(* All three kinds of pay ask only whether B contains a box. *)
Lemma values_are_minima v t :
  (t <= length v)%nat ->
  (forall opened, is_minimum (length v) t (pay v opened) (value_of_set v t opened)) /\
  (forall ours, is_minimum (length v) t (fun B => expect ours (fun opened => pay v opened B))
                           (value_of_lottery v t ours)) /\
  (forall p, is_minimum (length v) t (earnings v p) (value v t p)).
Proof.
  intros Ht. split; [| split]; intros strategy; apply worst_case_is_minimum; try assumption;
    intros B B' Hsame; apply sum_eq; intros x _; try now rewrite Hsame.
  apply Qmult_comp; [reflexivity |]. apply sum_eq. intros i _. now rewrite Hsame.
Qed.

(* The paper's instances are among ours. *)
Lemma paper_instance v t ell : in_the_paper v t ell -> is_instance v t ell.
Proof. intros (Hordered & Ht & Hell). repeat split; try lia. now apply ordered_nonneg. Qed.

Lemma has_mass_is_feasible n ell p : has_mass n ell p -> is_feasible n ell p.
Proof. intros [Hp Hmass]. split; [assumption | lra]. Qed.

Section Value.
  Variables (v : list Q) (t : nat).
  Hypothesis Hv : forall x, In x v -> 0 <= x.
  Hypothesis Ht : (t <= length v)%nat.
  Local Notation n := (length v).

  Lemma value_is_minimum p : is_minimum n t (earnings v p) (value v t p).
  Proof. now apply values_are_minima. Qed.

  (* Equation 3, for any ell. *)
  Lemma value_is_guarantee p : are_chances n p -> value v t p == guarantee v t p.
  Proof.
    intros Hp. apply (minima_are_equal n t (earnings v p) (earnings v p));
      [easy | apply value_is_minimum | split].
    - intros B. now apply guarantee_le_earnings.
    - destruct (guarantee_attained v t p Ht) as (B & Hset & Hworst). now exists B.
  Qed.

  (* Against any B, greater marginals earn no less. *)
  Lemma value_grows p p' : (forall i, (i < n)%nat -> p i <= p' i) -> value v t p <= value v t p'.
  Proof.
    intros Hle. destruct (value_is_minimum p') as [_ (B & Hset & ->)].
    rewrite (proj1 (value_is_minimum p) B Hset). now apply earnings_grow.
  Qed.

  (* Scaling p scales the earnings against every B alike. *)
  Lemma value_scales c p p' :
    0 <= c -> (forall i, (i < n)%nat -> p' i == c * p i) -> value v t p' == c * value v t p.
  Proof.
    intros Hc Hscaled. apply (minima_are_equal n t (earnings v p') (fun B => c * earnings v p B)).
    - intros B _. unfold earnings. rewrite <- sum_scale. apply range_eq. intros i Hi.
      unfold height. destruct (contains B i); rewrite ?Hscaled by assumption; ring.
    - apply value_is_minimum.
    - destruct (value_is_minimum p) as [Hbelow (B & Hset & Hworst)]. split.
      + intros C HC%Hbelow. nra.
      + exists B. now rewrite Hworst.
  Qed.

  (* If the heights descend, the adversary empties the first t boxes. *)
  Lemma value_of_descending p :
    (t < n)%nat -> are_chances n p -> descends n (height v p) ->
    value v t p == Sum i < n, (if (i <? t)%nat then 0 else height v p i).
  Proof.
    intros Hspare Hp Hdescends. rewrite (value_is_guarantee p Hp). apply Qle_antisym.
    - rewrite (guarantee_le_earnings v Hv t p _ Hp (prefix_is_set n t Ht)).
      apply range_le. intros i _. now rewrite contains_prefix.
    - rewrite <- (guarantee_ge_capped v t p _ Ht (height_nonneg v Hv p Hp t Hspare)).
      rewrite <- range_constant, <- (range_prefix n t), <- sum_sub by assumption.
      apply range_le. intros i Hi. cases.
      + rewrite Q.min_r by (apply Hdescends; lia). lra.
      + rewrite Q.min_l by (apply Hdescends; lia). lra.
  Qed.

  (* Against every B, a lottery earns what its marginals do. *)
  Lemma value_of_lottery_by_marginals ell ours :
    is_lottery n ell ours -> value_of_lottery v t ours == value v t (marginal ours).
  Proof.
    intros Hours. eapply minima_are_equal; [| now apply values_are_minima | apply value_is_minimum].
    intros B _. now apply (expected_pay v ell).
  Qed.

  (* To earn x against every B is to have a minimum of at least x. *)
  Lemma secures_iff ell ours x :
    secures v t ell ours x <-> is_lottery n ell ours /\ x <= value_of_lottery v t ours.
  Proof.
    destruct (proj1 (proj2 (values_are_minima v t Ht)) ours) as [Hbelow (B & Hset & Hworst)].
    split; intros [Hours Hx]; (split; [assumption |]).
    - rewrite Hworst. auto.
    - intros C HC%Hbelow. lra.
  Qed.

  Variable ell : nat.
  Hypothesis Hell : (ell <= n)%nat.

  (* The value is the guarantee, which fact B secures. *)
  Lemma value_le_optimum p x : is_feasible n ell p -> is_optimum v t ell x -> value v t p <= x.
  Proof.
    intros [Hp Hmass] Hoptimum. rewrite (value_is_guarantee p Hp).
    now apply (guarantee_le_optimum v Hv t ell).
  Qed.

  (* A lottery secures its own value, and the optimum is a limit. *)
  Lemma lottery_le_optimum ours x :
    is_lottery n ell ours -> is_optimum v t ell x -> value_of_lottery v t ours <= x.
  Proof.
    intros Hours [_ [theirs Hlimit]]. apply (secured_le_limit v t ell ours theirs); [| assumption].
    now apply secures_iff.
  Qed.

  (* Whatever attains the optimum beats every competitor. *)
  Lemma optimal_marginals_maximise p :
    is_feasible n ell p -> is_optimum v t ell (value v t p) ->
    maximises (value v t) (is_feasible n ell) p.
  Proof.
    intros Hp Hoptimum. split; [assumption |]. intros rival Hrival. now apply value_le_optimum.
  Qed.

  (* It earns at least the optimum, and no lottery earns more. *)
  Lemma optimal_lottery_maximises ours x :
    is_optimum v t ell x -> secures v t ell ours x ->
    maximises (value_of_lottery v t) (is_lottery n ell) ours /\ value_of_lottery v t ours == x.
  Proof.
    intros Hoptimum [Hours Hx]%secures_iff. pose proof (lottery_le_optimum ours x Hours Hoptimum).
    split; [split; [assumption |] | lra].
    intros rival Hrival. pose proof (lottery_le_optimum rival x Hrival Hoptimum). lra.
  Qed.
End Value.

(* Equation 2: the equilibrium of Game.v is the paper's maximum of minima. *)
Lemma optimum_is_max_min v t ell x :
  is_instance v t ell ->
  is_optimum v t ell x <->
  exists ours, maximises (value_of_lottery v t) (is_lottery (length v) ell) ours /\
               value_of_lottery v t ours == x.
Proof.
  intros Hinstance. pose proof Hinstance as (_ & Hv & Ht & Hell). split.
  - intros Hoptimum. pose proof Hoptimum as [[ours Hours] _].
    exists ours. now apply optimal_lottery_maximises.
  - intros (ours & [Hours Hbest] & Hx). destruct (optimum_exists v t ell Hinstance) as [y Hy].
    pose proof Hy as [[best [Hlottery%Hbest Hsecured]%secures_iff] _]; [| assumption].
    pose proof (lottery_le_optimum v t Ht ell ours y Hours Hy).
    apply (optimum_eq _ _ _ y); [lra | assumption].
Qed.

(* Lemma 6. *)
Lemma rounding n ell p :
  (1 <= ell)%nat -> has_mass n ell p ->
  exists lottery, is_lottery n ell lottery /\ (length lottery <= n)%nat /\
                  forall i, (i < n)%nat -> marginal lottery i == p i.
Proof.
  intros Hell [Hp Hmass]. exists (comb n p).
  split; [now apply comb_is_lottery | split; [| now apply (comb_marginals n ell)]].
  rewrite comb_length; [lia |]. destruct n; [| lia]. apply (whole_inj 0) in Hmass. lia.
Qed.

(* Theorem 3: round the marginals of any optimal lottery. *)
Lemma short_optimal_lottery v t ell :
  in_the_paper v t ell ->
  exists ours, maximises (value_of_lottery v t) (is_lottery (length v) ell) ours /\
               (length ours <= length v)%nat.
Proof.
  intros Hpaper. pose proof (paper_instance _ _ _ Hpaper) as Hinstance.
  destruct (optimum_exists v t ell Hinstance) as [x Hoptimum].
  pose proof Hoptimum as [[long [Hlong Hsecured]] _].
  destruct (rounding (length v) ell (marginal long)) as (ours & Hours & Hshort & Hsame).
  - apply Hpaper.
  - split; [now apply (marginal_chances _ ell) | now apply marginal_mass].
  - exists ours. split; [| assumption].
    apply (optimal_lottery_maximises v t ltac:(apply Hinstance) ell ours x Hoptimum).
    split; [assumption |]. intros B HB%Hsecured.
    now rewrite (expected_pay v ell), (earnings_eq v _ _ B Hsame), <- (expected_pay v ell).
Qed.

(* The way from lemma 11 to lemma 6. *)
Lemma padding_keeps_a_maximiser v t ell p :
  in_the_paper v t ell -> maximises (value v t) (is_feasible (length v) ell) p ->
  exists p', has_mass (length v) ell p' /\ (forall i, (i < length v)%nat -> p i <= p' i) /\
             maximises (value v t) (is_feasible (length v) ell) p'.
Proof.
  intros (_ & Hv & Ht & Hell)%paper_instance [[Hp Hmass] Hbest].
  destruct (pad _ ell p Hell Hp Hmass) as (p' & Hp' & Hfull & Hraised).
  exists p'. split; [now split | split; [assumption | split; [now apply has_mass_is_feasible |]]].
  intros rival Hrival. rewrite (Hbest rival Hrival). now apply value_grows.
Qed.
