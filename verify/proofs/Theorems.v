(* What is proved, for every number of boxes and all rational values, with no axiom.

   Game.v defines the game. The other words are defined in the files beside it, none of which holds
   a proof. Each theorem here is closed by naming a lemma in lemmas/, which you need not read: Coq
   checks it. Running times are not stated.

   The results come first: the checker, then the paper. After them are the steps in the paper's
   proofs, its footnotes, what fails as printed, and examples. Our own results come last: the shape
   of the optimum, and the other objectives. *)

From Byzsel Require Import Soundness Completeness Value FixedChoice OneBox Nice Exchanges.
From Byzsel Require Import Repaired Footnotes Examples.
(* The definitions come last, so that nothing in lemmas/ can give their names another meaning. *)
From Byzsel Require Import Game Vocabulary Checker Paper Sweep Appendix.

(** The checker. These cover any order, ties and zeros, and t and ell from 0 to n. *)

Theorem soundness : forall v t ell x proofs, check v t ell x proofs = true -> is_optimum v t ell x.
Proof. exact accepted_value_is_optimal. Qed.

Theorem optimum_unique : forall v t ell x y, is_optimum v t ell x -> is_optimum v t ell y -> x == y.
Proof. exact optima_are_equal. Qed.

(* The strategies in an accepted certificate are optimal, however the marginals are rounded. *)
Theorem soundness_of_lottery : forall v t ell x proofs, check v t ell x proofs = true ->
  forall ours, lottery_proof proofs = Some ours -> secures v t ell ours x.
Proof. exact accepted_lottery_is_optimal. Qed.

Theorem soundness_of_marginals : forall v t ell x proofs, check v t ell x proofs = true ->
  forall p q ours, explicit_proof proofs = Some (p, q) -> is_lottery (length v) ell ours ->
  (forall i, (i < length v)%nat -> marginal ours i == p.[i]) -> secures v t ell ours x.
Proof. exact accepted_marginals_are_optimal. Qed.

Theorem soundness_of_adversary : forall v t ell x proofs, check v t ell x proofs = true ->
  forall p q theirs, explicit_proof proofs = Some (p, q) -> is_lottery (length v) t theirs ->
  (forall i, (i < length v)%nat -> marginal theirs i == q.[i]) -> limits v t ell theirs x.
Proof. exact accepted_adversary_is_optimal. Qed.

Theorem completeness : forall v t ell, is_instance v t ell ->
  exists x level price, check v t ell x (by_threshold level price) = true.
Proof. exact certificate_exists. Qed.

(* Indeed, the reference solver finds one. *)
Theorem completeness_of_the_sweep : forall values t ell, is_instance values t ell ->
  let v := positive_descending values in
  exists best, best_breakpoint v t ell = Some best /\
    let proof := by_threshold (point_level best) (lowest_price v t best) in
    check values t ell (point_value best) proof = true.
Proof. exact reference_is_accepted. Qed.

(** The paper's value is a minimum over all sets B, and its greatest value is Game.v's optimum. *)

Theorem value_is_a_minimum : forall v t, (t <= length v)%nat ->
  let is_min f x := (forall B, is_set (length v) t B -> x <= f B) /\
                    (exists B, is_set (length v) t B /\ x == f B) in
  (forall opened, is_min (pay v opened) (value_of_set v t opened)) /\
  (forall p, is_min (fun B => expect p (fun opened => pay v opened B)) (value_of_lottery v t p)) /\
  (forall p, is_min (earnings v p) (value v t p)).
Proof. exact values_are_minima. Qed.

Theorem equation_1 : forall v t ell opened, is_instance v t ell -> is_set (length v) ell opened ->
  value_of_set v t opened == all_but_greatest t (map (entry v) opened).
Proof. exact a_set_loses_its_best. Qed.

Theorem equation_2 : forall v t ell x, is_instance v t ell ->
  is_optimum v t ell x <->
  exists p, maximises (value_of_lottery v t) (is_lottery (length v) ell) p /\
            value_of_lottery v t p == x.
Proof. exact optimum_is_max_min. Qed.

Theorem equation_3 : forall v t, (forall x, In x v -> 0 <= x) -> (t <= length v)%nat ->
  forall p, are_chances (length v) p ->
  value v t p == all_but_greatest t (tabulate (length v) (height v p)).
Proof. exact value_is_guarantee. Qed.

(* Linearity of expectation. The paper's sum forgets to leave out B. *)
Theorem marginal_sum_repaired : forall v ell p B, is_lottery (length v) ell p ->
  expect p (fun opened => pay v opened B) == earnings v (marginal p) B.
Proof. exact expected_pay. Qed.

(** The paper's theorems and lemmas. It numbers the boxes from 1, so its v_(t+1) is our v.[t].

    The paper starts from a strategy that maximises the value, and improves its shape. That such a
    strategy exists is plain for real numbers, but not for rational ones. So we go the other way:
    the sweep finds a strategy, a certificate shows that it is optimal, and its shape then gives the
    paper's lemmas. *)

(* Without coins, the ell most valuable boxes are best. "seq a k" is a, a + 1, ..., a + k - 1. *)
Theorem theorem_1 : forall v t ell, in_the_paper v t ell ->
  maximises (value_of_set v t) (is_set (length v) ell) (seq 0 ell) /\
  value_of_set v t (seq 0 ell) == if (t <? ell)%nat then Sum i in seq t (ell - t), v.[i] else 0.
Proof. exact first_boxes_are_best. Qed.

(* For ell = 1, the best flat prefix is optimal, and the optimum is T*. *)
Theorem theorem_2 : forall v t, in_the_paper v t 1 ->
  (forall i, (t + 1 <= i <= length v)%nat ->
     has_mass (length v) 1 (flat_prefix v i) /\
     value v t (flat_prefix v i) == (i - t) / Sum j < i, 1 / v.[j]) /\
  (exists i, (t + 1 <= i <= length v)%nat /\
     maximises (value v t) (has_mass (length v) 1) (flat_prefix v i) /\
     value v t (flat_prefix v i) == t_star v t) /\
  is_optimum v t 1 (t_star v t).
Proof. exact flat_prefixes. Qed.

(* Some optimal lottery has at most n sets. *)
Theorem theorem_3 : forall v t ell, in_the_paper v t ell ->
  exists p, maximises (value_of_lottery v t) (is_lottery (length v) ell) p /\
            (length p <= length v)%nat.
Proof. exact short_optimal_lottery. Qed.

(* For ell = 1, some optimal strategy has descending heights, and indeed is a flat prefix. *)
Theorem lemma_4 : forall v t, in_the_paper v t 1 ->
  exists p, maximises (value v t) (has_mass (length v) 1) p /\ descends (length v) (height v p).
Proof. exact descending_distribution. Qed.

Theorem lemma_5 : forall v t, in_the_paper v t 1 ->
  exists p i, maximises (value v t) (has_mass (length v) 1) p /\ (t + 1 <= i <= length v)%nat /\
    (forall k, (k < i)%nat -> height v p k == height v p 0) /\
    (forall k, (i <= k < length v)%nat -> p k == 0).
Proof. exact flat_distribution. Qed.

(* Any marginals that sum to ell belong to a lottery on at most n sets. *)
Theorem lemma_6 : forall n ell p', (1 <= ell)%nat -> has_mass n ell p' ->
  exists p, is_lottery n ell p /\ (length p <= n)%nat /\
            forall i, (i < n)%nat -> marginal p i == p' i.
Proof. exact rounding. Qed.

(* Some optimal strategy has descending heights. *)
Theorem lemma_7 : forall v t ell, in_the_paper v t ell ->
  exists p, maximises (value v t) (is_feasible (length v) ell) p /\
            descends (length v) (height v p).
Proof. exact descending_maximiser. Qed.

(* Some optimal strategy also has its first t + 1 heights equal. *)
Theorem lemma_8 : forall v t ell, in_the_paper v t ell ->
  exists p, maximises (value v t) (is_feasible (length v) ell) p /\ is_levelled v t p.
Proof. exact levelled_maximiser. Qed.

(* Nice marginals exist exactly for the levels from 0 to E_max, and water-filling gives them. *)
Theorem definition_9 : forall v t ell, in_the_paper v t ell -> forall E,
  ((exists p, is_nice v t ell E p) <-> 0 <= E <= highest_level v t ell) /\
  (0 <= E <= highest_level v t ell -> is_nice v t ell E (water_fill v ell E)).
Proof. exact nice_levels. Qed.

(* Any nice p is water-filling stopped early. Water-filling is maximal, alone so, and no worse. *)
Theorem definition_9_maximal : forall v t ell, in_the_paper v t ell ->
  forall E p, is_nice v t ell E p ->
  (forall j, (j < length v)%nat -> p j == water_fill v (Sum k < length v, p k) E j) /\
  is_maximal v t ell E (water_fill v ell E) /\
  (is_maximal v t ell E p -> forall j, (j < length v)%nat -> p j == water_fill v ell E j) /\
  value v t p <= value v t (water_fill v ell E).
Proof. exact one_nice_is_maximal. Qed.

(* Some optimal strategy is nice. *)
Theorem lemma_10 : forall v t ell, in_the_paper v t ell ->
  exists p, maximises (value v t) (is_feasible (length v) ell) p /\ exists E, is_nice v t ell E p.
Proof. exact nice_maximiser. Qed.

(* The repaired sweep ends within 2n turns. Its k never falls and never passes n, so the inner loop
   takes at most n steps in all. Its running value is right, and its best breakpoint is optimal. *)
Theorem lemma_11 : forall v t ell, in_the_paper v t ell ->
  exists points best,
    sweep v t ell = Some points /\ (length points <= 2 * length v)%nat /\
    Sorted le (map at_level points) /\
    (forall point, In point points -> (at_level point <= length v)%nat /\
       point_value point == value v t (water_fill v ell (point_level point))) /\
    first_best points = Some best /\ is_optimum v t ell (point_value best) /\
    maximises (value v t) (is_feasible (length v) ell) (water_fill v ell (point_level best)).
Proof. exact sweep_is_right. Qed.

(* The appendix's own pseudocode is right too, with the two repairs and no other change. *)
Theorem appendix_algorithm_repaired : forall v t ell, in_the_paper v t ell ->
  exists X E, pseudocode both_repairs v t ell (2 * length v) = Some (X, E) /\
    is_optimum v t ell X /\ maximises (value v t) (is_feasible (length v) ell) (water_fill v ell E).
Proof. exact repaired_pseudocode_is_right. Qed.

(** The steps in its proofs. Each exchange keeps a strategy feasible, and loses nothing. *)

Theorem lemma_4_swap : forall v t p i j, in_the_paper v t 1 -> has_mass (length v) 1 p ->
  (i < j < length v)%nat -> v.[j] < v.[i] -> height v p i < height v p j ->
  let mass := Sum k < length v, swap v p i j k in
  let scaled k := swap v p i j k / mass in
  value v t (swap v p i j) == value v t p /\
  mass == 1 - (v.[i] - v.[j]) * ((height v p j - height v p i) / (v.[i] * v.[j])) /\ mass < 1 /\
  has_mass (length v) 1 scaled /\ (0 < value v t p -> value v t p < value v t scaled).
Proof. exact swap_and_scale. Qed.

(* The dual is feasible exactly from T* upwards. *)
Theorem lemma_5_dual : forall v t, in_the_paper v t 1 ->
  forall T, (exists y, is_dual_feasible v t T y) <-> t_star v t <= T.
Proof. exact dual_feasible_iff. Qed.

(* It is the primal's dual: the gap between the two objectives is a sum of weighted slacks. *)
Theorem lemma_5_duality : forall v t, in_the_paper v t 1 ->
  forall p T y, y 0%nat == 0 -> y (length v) == 0 ->
  T * (Sum i < length v, p i) - Sum i < length v, (if (i <? t)%nat then 0 else height v p i) ==
  Sum i < length v, p i * dual_slack v t T y i +
  Sum i < length v - 1, y (i + 1)%nat * (height v p i - height v p (i + 1)).
Proof. exact lagrangian. Qed.

Theorem lemma_7_swap : forall v t ell p, in_the_paper v t ell -> is_feasible (length v) ell p ->
  forall i j, (i < j < length v)%nat -> v.[j] < v.[i] -> height v p i < height v p j ->
  let p' := swap v p i j in
  is_feasible (length v) ell p' /\ value v t p' == value v t p /\
  Sum k < length v, p' k < Sum k < length v, p k.
Proof. exact swap_makes_progress. Qed.

Theorem lemma_8_levelling : forall v t ell p, in_the_paper v t ell ->
  is_feasible (length v) ell p -> descends (length v) (height v p) ->
  let p' := level_off v t p in
  is_feasible (length v) ell p' /\ is_levelled v t p' /\
  (forall k, (k < length v)%nat -> p' k <= p k) /\ value v t p' == value v t p.
Proof. exact levelling_loses_nothing. Qed.

(* The first i boxes are saturated, the next is not, and there is water after it. The repaired step
   keeps the shape and the mass, loses nothing, and saturates that box or dries all later ones. *)
Theorem lemma_10_epsilon_repaired : forall v t ell p, in_the_paper v t ell ->
  is_feasible (length v) ell p -> forall i, is_levelled v t p -> (t + 1 <= i < length v)%nat ->
  let room k := Qmin 1 (height v p 0 / v.[k]) in
  (forall k, (k < i)%nat -> p k == room k) -> p i < room i -> 0 < later_mass (length v) p i ->
  let p' := epsilon_step (length v) p i (Qmin (later_mass (length v) p i) (room i - p i)) in
  is_feasible (length v) ell p' /\ is_levelled v t p' /\
  Sum k < length v, p' k == Sum k < length v, p k /\ value v t p <= value v t p' /\ p i < p' i /\
  (p' i == room i \/ forall k, (i < k)%nat -> p' k == 0).
Proof. exact step_makes_progress. Qed.

(* Lemma 11 gives mass at most ell, and lemma 6 needs exactly ell. *)
Theorem theorem_3_padding : forall v t ell p, in_the_paper v t ell ->
  maximises (value v t) (is_feasible (length v) ell) p ->
  exists p', has_mass (length v) ell p' /\ (forall i, (i < length v)%nat -> p i <= p' i) /\
             maximises (value v t) (is_feasible (length v) ell) p'.
Proof. exact padding_keeps_a_maximiser. Qed.

(** Its footnotes *)

Theorem footnote_mass : forall n ell p, is_lottery n ell p -> Sum i < n, marginal p i == ell.
Proof. exact marginal_mass. Qed.

Theorem footnote_at_most_t : forall v t ell p k B, is_instance v t ell ->
  are_chances (length v) p -> (k <= t)%nat -> is_set (length v) k B ->
  value v t p <= earnings v p B.
Proof. exact emptying_fewer_hurts_no_more. Qed.

(* The same two lotteries are an equilibrium if both players may choose smaller sets. *)
Theorem footnote_smaller_sets : forall v t ell ours theirs x, is_instance v t ell ->
  secures v t ell ours x -> limits v t ell theirs x ->
  (forall k B, (k <= t)%nat -> is_set (length v) k B ->
     x <= expect ours (fun opened => pay v opened B)) /\
  (forall k opened, (k <= ell)%nat -> is_set (length v) k opened ->
     expect theirs (fun B => pay v opened B) <= x).
Proof. exact smaller_sets_change_nothing. Qed.

Theorem footnote_pure_reply : forall v t ell p theirs, is_instance v t ell ->
  is_lottery (length v) t theirs -> value v t p <= expect theirs (fun B => earnings v p B).
Proof. exact coins_do_not_help_the_adversary. Qed.

(* Lemma 10's printed epsilon is positive. Box i is saturated here, and box i + 1 is not. *)
Theorem footnote_epsilon : forall v p E i, is_ordered v -> 0 <= E -> (i + 1 < length v)%nat ->
  p i == Qmin 1 (E / v.[i]) -> p (i + 1)%nat < Qmin 1 (E / v.[i + 1]) ->
  forall x, 0 < x -> 0 < Qmin x (height v p i / v.[i + 1] - p (i + 1)%nat).
Proof. exact printed_epsilon_is_positive. Qed.

Theorem footnote_zeros : forall before after t ell x, is_instance (before ++ after) t ell ->
  is_optimum (before ++ after) t ell x <-> is_optimum (before ++ 0 :: after) t ell x.
Proof. exact zeros_do_not_count. Qed.

(** What fails as printed. "a # b" is the fraction a/b. *)

(* On the puzzle, the pseudocode ends with a wrong X. On (3, 2, 1) it never ends. *)
Theorem appendix_algorithm_refuted :
  pseudocode as_printed [8; 7; 5; 4] 1 1 8 = Some (4313 # 1005, 560 # 201) /\
  ~ is_optimum [8; 7; 5; 4] 1 1 (4313 / 1005) /\
  forall turns, pseudocode as_printed [3; 2; 1] 1 1 turns = None.
Proof. exact printed_algorithm_is_wrong. Qed.

(* Its level is wrong too. *)
Theorem appendix_strategy_refuted :
  pseudocode as_printed [8; 7; 5; 4] 1 1 8 = Some (4313 # 1005, 560 # 201) /\
  value [8; 7; 5; 4] 1 (water_fill [8; 7; 5; 4] 1 (560 # 201)) < 560 / 131.
Proof. exact printed_level_is_wrong. Qed.

(* Neither repair is enough alone. *)
Theorem appendix_guard_refuted : forall turns,
  pseudocode {| mend_water := true; mend_guard := false |} [3; 2; 1] 1 1 turns = None.
Proof. exact (printed_guard_never_ends true). Qed.

Theorem appendix_water_refuted : exists level,
  pseudocode {| mend_water := false; mend_guard := true |} [2; 2; 2; 1] 1 1 8 = Some (7 # 5, level)
  /\ is_optimum [2; 2; 2; 1] 1 1 (4 / 3).
Proof. exact printed_k_is_wrong. Qed.

(* From an optimal p of lemma 8's shape, the printed epsilon makes a probability of 3/2. *)
Theorem lemma_10_epsilon_refuted :
  let v := [2; 2; 1; 1] in
  let p := fun _ : nat => 3 / 4 in
  let epsilon := Qmin (later_mass 4 p 2) (height v p 1 / v.[2] - p 2%nat) in
  maximises (value v 1) (is_feasible 4 3) p /\ is_levelled v 1 p /\
  epsilon_step 4 p 2 epsilon 2 == 3 / 2.
Proof. exact printed_epsilon_overflows. Qed.

(** The statements are not empty: the hypotheses can be met, and not every number is an optimum. *)

Theorem example_optimum : is_optimum [8; 7; 5; 4] 1 1 (560 / 131).
Proof. exact puzzle_has_its_optimum. Qed.

Theorem example_not_optimum : ~ is_optimum [8; 7; 5; 4] 1 1 (4313 / 1005).
Proof. exact puzzle_has_no_other. Qed.

Theorem example_instance : in_the_paper [8; 7; 5; 4] 1 1 /\ is_instance [0; 3; 1; 3] 4 0.
Proof. exact (conj puzzle_is_in_the_paper edge_case_is_an_instance). Qed.

Theorem example_certificate :
  let proofs := {|
    threshold_proof := Some (280 / 131, 560 / 131);
    explicit_proof := Some ([35 / 131; 40 / 131; 56 / 131; 0], [61 / 131; 51 / 131; 19 / 131; 0]);
    lottery_proof := Some [Build_row [0%nat] (35 / 131); Build_row [1%nat] (40 / 131);
                           Build_row [2%nat] (56 / 131)] |} in
  check [8; 7; 5; 4] 1 1 (560 / 131) proofs = true /\
  check [8; 7; 5; 4] 1 1 (4313 / 1005) proofs = false.
Proof. now vm_compute. Qed.

Theorem example_swap :
  let v := [8; 7; 5; 4] in
  let p := entry [1 / 4; 3 / 4] in
  has_mass 4 1 p /\ v.[1] < v.[0] /\ height v p 0 < height v p 1 /\ 0 < value v 1 p.
Proof. exact swap_can_apply. Qed.

Theorem example_levelling_and_epsilon :
  let v := [2; 2; 1; 1] in
  let p := fun _ : nat => 3 / 4 in
  in_the_paper v 1 3 /\ is_feasible 4 3 p /\ is_levelled v 1 p /\
  (forall k, (k < 2)%nat -> p k == Qmin 1 (height v p 0 / v.[k])) /\
  p 2%nat < Qmin 1 (height v p 0 / v.[2]) /\ 0 < later_mass 4 p 2.
Proof. exact epsilon_step_can_apply. Qed.

(* The paper's figure. *)
Theorem example_nice :
  let v := [12; 8; 8; 6; 4; 3; 2] in
  in_the_paper v 1 5 /\ is_nice_up_to v 1 5 7 5 (entry [7 / 12; 7 / 8; 7 / 8; 1; 1; 2 / 3; 0]).
Proof. exact figure_is_nice. Qed.

(** The shape of the optimum, on every instance that byzsel takes. Shape.v defines the words.
    There k boxes are tall and f are full, H is the sum of 1/v over the tall ones, and S is the sum
    of the full ones. *)

From Byzsel Require Import ClosedForm Slackness ShapeExamples.
From Byzsel Require Import Shape.

(* S + price * (ell - f) + level * (k - t) - price * level * H *)
Theorem closed_form_long : forall v t ell level price, are_thresholds v t ell level price ->
  is_optimum v t ell (long_form v t ell level price).
Proof. exact long_form_is_optimal. Qed.

(* S + (ell - f) * (k - t) / H *)
Theorem closed_form_short : forall v t ell level price, are_thresholds v t ell level price ->
  short_form_applies v t ell level price -> is_optimum v t ell (short_form v t ell level price).
Proof. exact short_form_is_optimal. Qed.

(* So the optimum is always a formula in the values alone: either the short form, which has no level
   and no price, or the long form with 0 or a value for each. *)
Theorem closed_form_exists : forall v t ell, is_instance v t ell ->
  exists level price, are_thresholds v t ell level price /\
    (short_form_applies v t ell level price \/
     is_zero_or_value v level /\ is_zero_or_value v price).
Proof. exact some_form_applies. Qed.

(* If some box is tall, any level and price that the checker accepts will do. *)
Theorem closed_form_when_tall : forall v t ell level price, are_thresholds v t ell level price ->
  tall_values v level price <> [] ->
  short_form_applies v t ell level price \/ is_zero_or_value v level /\ is_zero_or_value v price.
Proof. exact tall_gives_a_form. Qed.

(* If none is, then k and H are 0. So a price that is neither 0 nor a value has ell = f, and such a
   level has t = 0: the long form multiplies it by 0. *)
Theorem closed_form_untied : forall v t ell level price, are_thresholds v t ell level price ->
  (is_zero_or_value v price \/ water_is_exact v ell level price) /\
  (is_zero_or_value v level \/ cuts_are_exact v t level price).
Proof. exact untied_is_exact. Qed.

(* Fix any optimal adversary q, and any price of it. They tell which marginals p are optimal. *)
Theorem all_optimal_marginals : forall v t ell q price, is_instance v t ell ->
  has_mass (length v) t q -> is_optimum v t ell (ceiling v ell q) -> is_price_of v ell q price ->
  forall p, has_mass (length v) ell p ->
  is_optimum v t ell (guarantee v t p) <->
  exists level, forall i, (i < length v)%nat -> is_complementary v p q level price i.
Proof. exact optimal_iff_complementary. Qed.

Theorem example_short_form :
  let v := [8; 7; 5; 4] in
  are_thresholds v 1 1 (280 / 131) (560 / 131) /\
  short_form_applies v 1 1 (280 / 131) (560 / 131) /\
  short_form v 1 1 (280 / 131) (560 / 131) == 560 / 131.
Proof. exact puzzle_has_the_short_form. Qed.

Theorem example_long_form :
  let v := [9; 7; 5; 4; 2] in
  are_thresholds v 1 3 5 4 /\ is_zero_or_value v 5 /\ is_zero_or_value v 4 /\
  long_form v 1 3 5 4 == 814 / 63 /\ ~ short_form v 1 3 5 4 == 814 / 63.
Proof. exact long_form_is_needed. Qed.

(* closed_form_when_tall does need a tall box. *)
Theorem example_none_tall :
  are_thresholds [1] 0 1 2 0 /\ ~ short_form_applies [1] 0 1 2 0 /\ ~ is_zero_or_value [1] 2.
Proof. exact level_need_not_be_a_value. Qed.

(* Two optimal strategies, at the levels 2 and 1. *)
Theorem example_several_optimal :
  let v := [6; 3; 2] in
  let q := entry [2 / 3; 1 / 3; 0] in
  has_mass 3 1 q /\ is_optimum v 1 1 (ceiling v 1 q) /\ is_price_of v 1 q 2 /\
  (forall i, (i < 3)%nat -> is_complementary v (entry [1 / 3; 2 / 3; 0]) q 2 2 i) /\
  (forall i, (i < 3)%nat -> is_complementary v (entry [1 / 6; 1 / 3; 1 / 2]) q 1 2 i).
Proof. exact several_marginals_are_optimal. Qed.

(** Regret, the competitive ratio, and a prior on t. These are ours, and not the paper's.
    Objectives.v defines them, and ObjectiveChecker.v has the conditions of their certificates. *)

From Byzsel Require Import Objectives ObjectiveChecker ObjectiveSoundness ObjectiveExamples.

Theorem soundness_of_regret : forall v ell x p lottery t level cutoff replies,
  check_objective v ell x p (Regret t level cutoff replies) lottery = true -> is_regret v t ell x.
Proof. exact accepted_value_is_the_regret. Qed.

Theorem soundness_of_ratio : forall v ell x p lottery t level cutoff replies,
  check_objective v ell x p (Ratio t level cutoff replies) lottery = true -> is_ratio v t ell x.
Proof. exact accepted_value_is_the_ratio. Qed.

Theorem soundness_of_prior : forall v ell x p lottery prior q,
  check_objective v ell x p (Prior prior q) lottery = true -> is_prior_optimum v prior ell x.
Proof. exact accepted_value_is_the_prior_optimum. Qed.

Theorem regret_unique : forall v t ell x y, is_regret v t ell x -> is_regret v t ell y -> x == y.
Proof. exact regrets_are_equal. Qed.

Theorem ratio_unique : forall v t ell x y, is_ratio v t ell x -> is_ratio v t ell y -> x == y.
Proof. exact ratios_are_equal. Qed.

Theorem prior_optimum_unique : forall v prior ell x y,
  is_prior_optimum v prior ell x -> is_prior_optimum v prior ell y -> x == y.
Proof. exact prior_optima_are_equal. Qed.

(* Every lottery with the certificate's marginals achieves its value. *)
Theorem soundness_of_objective_marginals : forall v ell x p lottery own,
  check_objective v ell x p own lottery = true -> forall ours,
  is_lottery (length v) ell ours /\ (forall i, (i < length v)%nat -> marginal ours i == p.[i]) ->
  match own with
  | Regret t _ _ _ => achieves_regret v t ell ours x
  | Ratio t _ _ _ => achieves_ratio v t ell ours x
  | Prior prior _ => achieves_average v prior ell ours x
  end.
Proof. exact accepted_marginals_achieve. Qed.

(* The certificate's own lottery, if it has one, is such a lottery. *)
Theorem soundness_of_objective_lottery : forall v ell x p lottery own,
  check_objective v ell x p own lottery = true -> forall ours, lottery = Some ours ->
  is_lottery (length v) ell ours /\ (forall i, (i < length v)%nat -> marginal ours i == p.[i]).
Proof. exact accepted_lottery_rounds. Qed.

(* The best ratio is at least ell/(t + ell), unless both are 0. *)
Theorem ratio_lower_bound : forall v t ell x, is_instance v t ell -> (0 < t + ell)%nat ->
  is_ratio v t ell x -> ell / (t + ell) <= x.
Proof. exact ratio_is_at_least_the_share. Qed.

(** These definitions are not empty either. *)

(* Hindsight always has a best, and it is the sum of the ell greatest values that are spared. *)
Theorem best_is_the_greatest_spared : forall v ell, (forall x, In x v -> 0 <= x) ->
  (ell <= length v)%nat -> forall emptied x, is_best v ell emptied x <-> x == best v ell emptied.
Proof. exact is_best_iff. Qed.

(* A prior that is sure of t gives the paper's game. "repeat 0 t ++ [1]" is t zeros and a 1. *)
Theorem prior_of_a_known_t : forall v t ell ours x, (t <= length v)%nat ->
  achieves_average v (repeat 0 t ++ [1]) ell ours x <-> secures v t ell ours x.
Proof. exact sure_prior_secures. Qed.

Theorem example_regret :
  is_regret [8; 7; 5; 4] 1 1 (427 / 131) /\ ~ is_regret [8; 7; 5; 4] 1 1 (488 / 131).
Proof. exact regret_of_the_puzzle. Qed.

Theorem example_ratio : is_ratio [8; 7; 5; 4] 1 1 (80 / 141) /\ ~ is_ratio [8; 7; 5; 4] 1 1 (1 / 2).
Proof. exact ratio_of_the_puzzle. Qed.

Theorem example_prior :
  is_prior_optimum [8; 7; 5; 4] [1 / 2; 1 / 2] 1 (28 / 5) /\
  ~ is_prior_optimum [8; 7; 5; 4] [1 / 2; 1 / 2] 1 ((8 + 560 / 131) / 2).
Proof. exact prior_optimum_of_the_puzzle. Qed.

Theorem example_at_most_t : is_regret [3; 2; 1] 2 2 1 /\ ~ is_regret [3; 2; 1] 2 2 (6 / 11).
Proof. exact regret_against_fewer_boxes. Qed.

Theorem example_nothing_to_earn : is_ratio [0; 0] 1 1 1 /\ ~ is_ratio [0; 0] 1 1 2.
Proof. exact ratio_of_empty_boxes. Qed.
