(* The threshold proof of docs/certificates.md: if a level and a price meet four conditions, then
   Phi is the optimum. From the level we build marginals that guarantee Phi, and from the price an
   adversary whose ceiling is Phi. *)

From Byzsel Require Export Bounds.

(* The c and d of the docs, for a box of value x. *)
Definition fill (level x : Q) : Q := Qmin 1 (level / x).
Definition cut (price x : Q) : Q := Qmax 0 (1 - price / x).

(* The sum of f over the values above a bound, and over those from the bound on. *)
Definition sum_above (v : list Q) (bound : Q) (f : Q -> Q) : Q :=
  Sum x in v, (if bound <? x then f x else 0).
Definition sum_from (v : list Q) (bound : Q) (f : Q -> Q) : Q :=
  Sum x in v, (if bound <=? x then f x else 0).

Record is_saddle (v : list Q) (t ell : nat) (level price : Q) : Prop := {
  level_nonneg : 0 <= level;
  price_nonneg : 0 <= price;
  water_suffices : sum_above v price (fill level) <= ell;
  water_is_spent : 0 < price -> ell <= sum_from v price (fill level);
  cuts_suffice : sum_above v level (cut price) <= t;
  cuts_are_spent : 0 < level -> t <= sum_from v level (cut price)
}.

Definition Phi (v : list Q) (t ell : nat) (level price : Q) : Q :=
  ell * price - t * level + Sum x in v, Qmax 0 (x - price) * fill level x.

(** One box *)

(* Both are chances. *)
Lemma fill_range level x : 0 <= level -> 0 <= x -> 0 <= fill level x <= 1.
Proof. intros Hlevel Hx. pose proof (div_nonneg level x Hlevel Hx). unfold fill. minmax; lra. Qed.

Lemma cut_range price x : 0 <= price -> 0 <= x -> 0 <= cut price x <= 1.
Proof. intros Hprice Hx. pose proof (div_nonneg price x Hprice Hx). unfold cut. minmax; lra. Qed.

(* Which side of the min or max applies depends on how x compares with the level or the price. *)
Lemma fill_tall level x : 0 < x -> level <= x -> fill level x == level / x.
Proof. intros Hx Htall. apply Q.min_r, div_le_iff; lra. Qed.

Lemma fill_short level x : 0 < x -> x <= level -> fill level x == 1.
Proof. intros Hx Hshort. apply Q.min_l, le_div_iff; lra. Qed.

Lemma cut_dear price x : 0 < x -> price <= x -> cut price x == 1 - price / x.
Proof. intros Hx Hdear. pose proof (div_le_iff price x 1 Hx). apply Q.max_r. lra. Qed.

Lemma cut_cheap price x : 0 < x -> x <= price -> cut price x == 0.
Proof. intros Hx Hcheap. pose proof (le_div_iff price x 1 Hx). apply Q.max_l. lra. Qed.

(* A saturated box stands at the level, or at its own brim. *)
Lemma filled_height level x : 0 <= level -> 0 <= x -> x * fill level x == Qmin x level.
Proof.
  intros Hlevel Hx. destruct (Qlt_le_dec 0 x) as [Hpos | Hzero].
  2: { pose proof (fill_range level x Hlevel Hx). rewrite Q.min_l by lra. apply Qle_antisym; nra. }
  destruct (Qlt_le_dec x level) as [Hshort | Htall].
  - rewrite fill_short, Q.min_l by lra. ring.
  - now rewrite fill_tall, Q.min_r, mul_div.
Qed.

(** Spending a budget on the boxes above a bound, and what is left on those at the bound *)

Definition spends (v : list Q) (bound : Q) (f : Q -> Q) (budget : Q) (p : nat -> Q) : Prop :=
  (forall i, (i < length v)%nat ->
     0 <= p i <= f v.[i] /\ (bound < v.[i] -> p i == f v.[i]) /\ (v.[i] < bound -> p i == 0)) /\
  Sum i < length v, p i <= budget /\ bound * (Sum i < length v, p i) == bound * budget.

(* The budget is between the sum without the tied boxes and that with them. At a bound of 0, nothing
   need be spent. *)
Lemma spending_exists v bound f budget :
  0 <= bound -> (forall i, 0 <= f v.[i]) ->
  sum_above v bound f <= budget -> (0 < bound -> budget <= sum_from v bound f) ->
  exists p, spends v bound f budget p.
Proof.
  unfold sum_above, sum_from. rewrite !(sum_by_position v). intros Hbound Hf Habove Hfrom.
  set (low i := if bound <? v.[i] then f v.[i] else 0) in Habove.
  set (high i := if bound <=? v.[i] then f v.[i] else 0) in Hfrom.
  destruct (Qlt_le_dec 0 bound) as [Hpos | Hzero].
  - destruct (sum_between (length v) low high budget) as (p & Hbetween & Hsum); [| auto |].
    { intros i _. specialize (Hf i). unfold low, high. cases; lra. }
    exists p. split; [| rewrite Hsum; lra].
    intros i Hi. specialize (Hf i). generalize (Hbetween i Hi). unfold low, high. cases; lra.
  - assert (Hfree : bound == 0) by lra. exists low. split; [| split; [assumption | nra]].
    intros i _. specialize (Hf i). unfold low. cases; lra.
Qed.

Section Saddle.
  Variables (v : list Q) (t ell : nat) (level price : Q).
  Hypothesis Hv : forall x, In x v -> 0 <= x.
  Hypothesis Hsaddle : is_saddle v t ell level price.
  Local Notation n := (length v).

  (* From below: fill the boxes above the price. Each unit of water earns the price, and the boxes
     above it earn their excess too. *)
  Lemma saddle_marginals :
    exists p, (forall i, (i < n)%nat -> 0 <= p i <= fill level v.[i]) /\ Sum i < n, p i <= ell /\
              Sum i < n, height v p i - t * level == Phi v t ell level price.
  Proof.
    destruct Hsaddle as [Hlevel Hprice Hsuffices Hspent _ _].
    destruct (spending_exists v price (fill level) ell) as (p & Hp & Hmass & Hpaid); try assumption.
    { intros i. now apply fill_range, entry_nonneg. }
    exists p. split; [apply Hp | split; [assumption |]].
    assert (Hsplit : Sum i < n, height v p i ==
                     Sum i < n, (price * p i + Qmax 0 (v.[i] - price) * fill level v.[i])).
    { apply range_eq. intros i (_ & Habove & Hbelow)%Hp. unfold height.
      destruct (Q_dec v.[i] price) as [[Hcheap | Hdear] | Htied].
      - rewrite (Hbelow Hcheap), Q.max_l by lra. ring.
      - rewrite (Habove Hdear), Q.max_r by lra. ring.
      - rewrite Q.max_l by lra. nra. }
    unfold Phi. rewrite Hsplit, sum_add, sum_scale, Hpaid, (sum_by_position v). ring.
  Qed.

  (* The table of three cases in the docs, for a box of value x that is emptied with chance q. *)
  Lemma excess_after_the_cut x q :
    0 <= x -> 0 <= q <= cut price x -> (level < x -> q == cut price x) -> (x < level -> q == 0) ->
    Qmax 0 (x * (1 - q) - price) == Qmax 0 (x - price) * fill level x - level * q.
  Proof.
    destruct Hsaddle as [Hlevel Hprice _ _ _ _]. intros Hx Hq Habove Hbelow.
    destruct (Qlt_le_dec price x) as [Hdear | Hcheap].
    - assert (Hpos : 0 < x) by lra. pose proof (mul_div price x Hpos) as Hratio.
      rewrite cut_dear in Hq, Habove by lra. rewrite (Q.max_r 0 (x - price)) by lra.
      destruct (Qlt_le_dec level x) as [Htall | Hshort].
      + rewrite fill_tall, (Habove Htall), Q.max_l by (rewrite ?(Habove Htall); lra). field. lra.
      + rewrite fill_short, Q.max_r by nra.
        destruct (Qlt_le_dec x level) as [Hunder | Htied]; [rewrite (Hbelow Hunder); ring | nra].
    - assert (Hnothing : level * q == 0).
      { destruct (Qlt_le_dec x level) as [Hunder | Htall]; [rewrite (Hbelow Hunder); ring |].
        destruct (Qlt_le_dec 0 x) as [Hpos | Hzero]; [rewrite cut_cheap in Hq by lra |]; nra. }
      rewrite !Q.max_l by nra. lra.
  Qed.

  (* From above: cut the boxes above the level down to the price. Then fact A's bound is Phi. *)
  Lemma saddle_adversary :
    exists q, are_chances n q /\ Sum i < n, q i <= t /\
      ell * price + Sum i < n, Qmax 0 (v.[i] * (1 - q i) - price) == Phi v t ell level price.
  Proof.
    pose proof Hsaddle as [Hlevel Hprice _ _ Hsuffice Hspent].
    assert (Hcut : forall i, 0 <= cut price v.[i] <= 1) by auto using cut_range, entry_nonneg.
    destruct (spending_exists v level (cut price) t) as (q & Hq & Hmass & Hpaid);
      try (assumption || apply Hcut).
    exists q. split; [| split; [assumption |]].
    { intros i [Hi _]%Hq. specialize (Hcut i). lra. }
    assert (Hexcess : Sum i < n, Qmax 0 (v.[i] * (1 - q i) - price) ==
                      Sum i < n, (Qmax 0 (v.[i] - price) * fill level v.[i] - level * q i)).
    { apply range_eq. intros i (Hrange & Habove & Hbelow)%Hq.
      apply excess_after_the_cut; auto using entry_nonneg. }
    unfold Phi. rewrite Hexcess, sum_sub, sum_scale, Hpaid, (sum_by_position v). lra.
  Qed.

  (* Play p against that adversary. Unlike fact C, this does not need ell <= n. *)
  Lemma guarantee_le_Phi p :
    (t <= n)%nat -> are_chances n p -> Sum i < n, p i <= ell ->
    guarantee v t p <= Phi v t ell level price.
  Proof.
    intros Ht Hp Hp_mass. destruct saddle_adversary as (q & Hq & Hq_mass & <-).
    rewrite (guarantee_le_mixed v Hv t p q) by assumption.
    apply weighted_sum_le_excess; try assumption. apply Hsaddle.
  Qed.

  (* The marginals guarantee Phi, and the adversary's ceiling is Phi. *)
  Lemma saddle_is_optimal :
    (t <= n)%nat -> (ell <= n)%nat -> is_optimum v t ell (Phi v t ell level price).
  Proof.
    intros Ht Hell. pose proof (level_nonneg _ _ _ _ _ Hsaddle) as Hlevel.
    destruct saddle_marginals as (p & Hp & Hp_mass & Hearned).
    destruct saddle_adversary as (q & Hq & Hq_mass & Hceiling).
    apply (bounds_meet v Hv t ell p q); try assumption.
    - intros i Hi%Hp. pose proof (fill_range level v.[i] Hlevel (entry_nonneg v i Hv)). lra.
    - rewrite <- Hearned. apply guarantee_ge_under_level; try assumption.
      intros i Hi%Hp. pose proof (entry_nonneg v i Hv) as Hvalue.
      pose proof (filled_height level v.[i] Hlevel Hvalue). unfold height. minmax; nra.
    - rewrite <- Hceiling. apply greatest_le_excess; [assumption | apply Hsaddle].
  Qed.
End Saddle.
