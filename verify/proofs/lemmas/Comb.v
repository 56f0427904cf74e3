(* Lemma 6, by the comb: any marginals with a whole sum belong to a lottery on at most n sets.

   Lay the marginals end to end on a line. Lay a comb on it, with teeth one unit apart and shifted
   by u, and open the boxes that the teeth hit. No box is longer than 1, so none is hit twice.
   If u is uniform on [0, 1], each box is hit with a chance equal to its length. The set changes
   only when u passes the fractional part of a box's end, so n shifts stand for all of them. *)

From Byzsel Require Export Greatest.

(* The number of the teeth u, u + 1, u + 2, ... that are at or before x. *)
Definition teeth (u x : Q) : Q := inject_Z (Qfloor x) + (if u <=? fractional_part x then 1 else 0).

(* The floors of the two ends differ by 0 or 1, and in either case at most one tooth is between. *)
Lemma teeth_on_a_box u x y :
  x <= y <= x + 1 -> teeth u y - teeth u x == if teeth u x <? teeth u y then 1 else 0.
Proof.
  intros Hlength. pose proof (floor_bounds x) as Hx. pose proof (floor_bounds y) as Hy.
  assert (Hfloors : inject_Z (Qfloor y) == inject_Z (Qfloor x) \/
                    inject_Z (Qfloor y) == inject_Z (Qfloor x) + 1).
  { pose proof (integers_are_apart (Qfloor x) (Qfloor y)) as Hforward.
    pose proof (integers_are_apart (Qfloor y) (Qfloor x)) as Hbackward.
    pose proof (integers_are_apart (Qfloor x + 1) (Qfloor y)) as Hnext.
    pose proof (integers_are_apart (Qfloor y) (Qfloor x + 1)) as Hno_further.
    rewrite inject_Z_plus in *. change (inject_Z 1) with 1 in *. lra. }
  unfold teeth, fractional_part.
  destruct (Qle_bool_spec u (x - inject_Z (Qfloor x))), (Qle_bool_spec u (y - inject_Z (Qfloor y)));
    cases; lra.
Qed.

Lemma floor_of_whole x (k : nat) : x == k -> inject_Z (Qfloor x) == k.
Proof. intros Hx. rewrite Hx. unfold whole. now rewrite Qfloor_Z. Qed.

(* Both ends have the fractional part 0, so the shift does not matter. *)
Lemma teeth_on_a_whole_length u x y (k : nat) : x == 0 -> y == k -> teeth u y - teeth u x == k.
Proof.
  intros Hx Hy. pose proof (floor_of_whole x 0 Hx). pose proof (floor_of_whole y k Hy).
  pose proof whole_0. unfold teeth, fractional_part. cases; lra.
Qed.

(** A few shifts that act like a uniform one *)

(* Cut [0, top] at some descending points. Each piece is a pair: its upper end, and its length. *)
Fixpoint pieces (top : Q) (cuts : list Q) : list (Q * Q) :=
  match cuts with
  | [] => [(top, top)]
  | cut :: lower => (top, top - cut) :: pieces cut lower
  end.

Definition length_up_to (x : Q) (ps : list (Q * Q)) : Q :=
  Sum piece in ps, snd piece * (if fst piece <=? x then 1 else 0).

Lemma pieces_count top cuts : length (pieces top cuts) = S (length cuts).
Proof. revert top. induction cuts; intros top; cbn; auto. Qed.

(* The lengths telescope. *)
Lemma pieces_total top cuts : Sum piece in pieces top cuts, snd piece == top.
Proof.
  revert top.
  induction cuts as [| cut lower IH]; intros top; cbn [pieces sum snd]; rewrite ?IH; lra.
Qed.

Inductive falls_to_zero : Q -> list Q -> Prop :=
  | no_cut top : 0 <= top -> falls_to_zero top []
  | one_more_cut top cut lower :
      cut <= top -> falls_to_zero cut lower -> falls_to_zero top (cut :: lower).

(* Each cut of a sorted list can be the top for the rest. *)
Lemma sorted_falls_to_zero cuts :
  is_sorted_by (fun x => x) cuts ->
  forall top, 0 <= top -> (forall x, In x cuts -> 0 <= x <= top) -> falls_to_zero top cuts.
Proof.
  induction 1 as [| cut lower _ IH Hbelow]; intros top Htop Hrange; constructor; try assumption.
  - apply Hrange. now left.
  - rewrite Forall_forall in Hbelow. apply IH; [apply Hrange; now left |].
    intros x Hx. split; [apply Hrange; now right | auto].
Qed.

(* The cuts fall from the top, and never below 0. *)
Lemma cuts_in_range top cuts :
  falls_to_zero top cuts -> forall x, In x (top :: cuts) -> 0 <= x <= top.
Proof.
  induction 1 as [top Htop | top cut lower Hcut _ IH]; intros x [<- | Hx]; try easy; try lra.
  - specialize (IH cut (in_eq _ _)). lra.
  - specialize (IH x Hx). lra.
Qed.

(* Each piece runs from a cut up to the one before. *)
Lemma pieces_nonneg top cuts :
  falls_to_zero top cuts -> forall piece, In piece (pieces top cuts) -> 0 <= snd piece.
Proof. induction 1; intros piece [<- | Hlater]; cbn [snd]; (lra || easy || auto). Qed.

(* The pieces up to x are as long as x, unless x falls strictly inside one. *)
Lemma pieces_are_uniform top cuts x :
  falls_to_zero top cuts -> x == 0 \/ In x cuts \/ top <= x ->
  length_up_to x (pieces top cuts) == Qmin x top.
Proof.
  unfold length_up_to.
  induction 1 as [top Htop | top cut lower Hcut Hfalls IH]; intros Hx; cbn [pieces sum fst snd].
  - destruct Hx as [Hzero | [[] | Habove]]; cases; minmax; lra.
  - pose proof (cuts_in_range _ _ Hfalls) as Hrange.
    pose proof (Hrange cut (in_eq _ _)) as Hcut_nonneg.
    destruct Hx as [Hzero | [Hcuts | Habove]].
    + rewrite IH by auto. cases; minmax; lra.
    + specialize (Hrange x Hcuts).
      rewrite IH by (destruct Hcuts as [-> | ?]; auto using Qle_refl). cases; minmax; lra.
    + rewrite IH by (right; right; lra). cases; minmax; lra.
Qed.

(** The lottery *)

Section Comb.
  Variables (n ell : nat) (p : nat -> Q).
  Hypothesis Hchances : are_chances n p.
  Hypothesis Hmass : Sum i < n, p i == ell.

  Let start (i : nat) : Q := Sum j < i, p j.
  Let is_hit (u : Q) (i : nat) : bool := teeth u (start i) <? teeth u (start (S i)).
  Let cuts : list Q := sort_down (map (fun i => fractional_part (start i)) (seq 1 (n - 1))).

  Definition comb : list row :=
    let opened u := filter (is_hit u) (seq 0 n) in
    map (fun piece => {| boxes := opened (fst piece); probability := snd piece |}) (pieces 1 cuts).

  (* A box is no longer than 1, so being hit is the same as counting its teeth. *)
  Lemma hit_counts_teeth u i :
    (i < n)%nat -> (if is_hit u i then 1 else 0) == teeth u (start (S i)) - teeth u (start i).
  Proof.
    intros Hi%Hchances. symmetry. apply teeth_on_a_box. unfold start. rewrite range_S. lra.
  Qed.

  (* The boxes' teeth add up to those of the whole line, whose length is ell. *)
  Lemma comb_hits_ell_boxes u : length (filter (is_hit u) (seq 0 n)) = ell.
  Proof.
    apply whole_inj. rewrite length_filter, (range_eq _ _ _ (hit_counts_teeth u)).
    rewrite (range_telescopes n (fun i => teeth u (start i))). now apply teeth_on_a_whole_length.
  Qed.

  (* The cuts are fractional parts, sorted. *)
  Lemma comb_cuts_fall : falls_to_zero 1 cuts.
  Proof.
    apply sorted_falls_to_zero; [apply sort_sorts | lra |]. intros x. unfold cuts, sort_down.
    rewrite sort_permutes, in_map_iff. intros (i & <- & _).
    pose proof (floor_bounds (start i)). unfold fractional_part. lra.
  Qed.

  (* The line's two ends are whole, and every other end was made a cut. *)
  Lemma box_ends_are_cuts i :
    (i <= n)%nat -> fractional_part (start i) == 0 \/ In (fractional_part (start i)) cuts.
  Proof.
    intros Hi. assert (Hplace : (i = 0 \/ i = n \/ 1 <= i < n)%nat) by lia.
    destruct Hplace as [-> | [-> | Hinner]].
    - now left.
    - left. unfold fractional_part, start. rewrite (floor_of_whole _ _ Hmass). lra.
    - right. unfold cuts, sort_down. rewrite sort_permutes, in_map_iff.
      exists i. rewrite in_seq. split; [reflexivity | lia].
  Qed.

  (* floor(x) teeth are certain, and one more comes with a chance of the fractional part. *)
  Lemma expected_teeth i :
    (i <= n)%nat -> Sum piece in pieces 1 cuts, snd piece * teeth (fst piece) (start i) == start i.
  Proof.
    intros Hi%box_ends_are_cuts. set (x := start i) in *.
    transitivity ((Sum piece in pieces 1 cuts, snd piece) * inject_Z (Qfloor x) +
                  length_up_to (fractional_part x) (pieces 1 cuts)).
    - unfold length_up_to, teeth. rewrite <- sum_scale_right, <- sum_add.
      apply sum_eq. intros piece _. ring.
    - rewrite pieces_total, pieces_are_uniform by (apply comb_cuts_fall || tauto).
      pose proof (floor_bounds x). unfold fractional_part. minmax; lra.
  Qed.

  (* Each shift opens ell boxes, and the pieces fill [0, 1]. *)
  Lemma comb_is_lottery : is_lottery n ell comb.
  Proof.
    split.
    - intros r (piece & <- & Hpiece)%in_map_iff. cbn [boxes probability]. split.
      + rewrite <- (comb_hits_ell_boxes (fst piece)). apply filter_is_set.
      + exact (pieces_nonneg _ _ comb_cuts_fall _ Hpiece).
    - unfold comb. rewrite sum_map. apply pieces_total.
  Qed.

  (* The expected teeth on a box are the distance between its ends. *)
  Lemma comb_marginals i : (i < n)%nat -> marginal comb i == p i.
  Proof.
    intros Hi. transitivity (start (S i) - start i); [| unfold start; rewrite range_S; lra].
    rewrite <- (expected_teeth (S i)), <- (expected_teeth i), <- sum_sub by lia.
    unfold marginal, expect, comb. rewrite sum_map. apply sum_eq. intros piece _.
    cbn [boxes probability]. rewrite contains_filter, hit_counts_teeth by assumption. ring.
  Qed.

  (* n - 1 cuts make n pieces. *)
  Lemma comb_length : (0 < n)%nat -> length comb = n.
  Proof.
    intros Hn. unfold comb, cuts, sort_down.
    rewrite map_length, pieces_count, sort_permutes, map_length, seq_length. lia.
  Qed.
End Comb.

(* Marginals that sum to less than k can be raised until they sum to k. *)
Lemma pad n k p :
  (k <= n)%nat -> are_chances n p -> Sum i < n, p i <= k ->
  exists p', are_chances n p' /\ Sum i < n, p' i == k /\ forall i, (i < n)%nat -> p i <= p' i.
Proof.
  intros Hk%whole_le Hp Hmass. destruct (sum_between n p (fun _ => 1) k) as (p' & Hbetween & Hsum).
  - apply Hp.
  - rewrite range_constant. split; [assumption | lra].
  - exists p'. split; [| split; [assumption | apply Hbetween]].
    intros i Hi. specialize (Hp i Hi). specialize (Hbetween i Hi). lra.
Qed.

(* Pad, and then round. *)
Lemma lottery_above n k p :
  (k <= n)%nat -> are_chances n p -> Sum i < n, p i <= k ->
  exists lottery, is_lottery n k lottery /\ forall i, (i < n)%nat -> p i <= marginal lottery i.
Proof.
  intros Hk Hp Hmass. destruct (pad n k p Hk Hp Hmass) as (p' & Hp' & Hsum & Hraised).
  exists (comb n p'). split; [now apply comb_is_lottery |].
  intros i Hi. rewrite (comb_marginals n k); auto.
Qed.
