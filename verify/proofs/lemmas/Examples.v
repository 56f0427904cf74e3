(* Single instances, settled by computation: the counterexamples, and the examples which show that
   the hypotheses of the theorems can be met. *)

From Byzsel Require Export Appendix Value.

(* Try box 0, box 1 and so on, until a hypothesis rules out the rest. *)
Ltac each_box k := repeat (destruct k as [| k]; [| try (exfalso; cbn [length] in *; lia)]).

Ltac by_computation :=
  repeat match goal with
         | |- _ /\ _ => split
         | |- forall _, _ => intro
         | |- _ => progress unfold in_the_paper, is_ordered, descends, is_nice_up_to, has_mass,
                                   is_feasible, are_chances, is_levelled
         end;
  repeat match goal with k : nat |- _ => each_box k end;
  (now vm_compute) || (cbn [length] in *; lia).

(** The puzzle *)

(* Its four values are positive and descending. *)
Lemma puzzle_is_in_the_paper : in_the_paper [8; 7; 5; 4] 1 1.
Proof. by_computation. Qed.

(* The checker accepts the level 280/131 and the price 560/131. *)
Lemma puzzle_has_its_optimum : is_optimum [8; 7; 5; 4] 1 1 (560 / 131).
Proof. now apply (accepted_value_is_optimal _ _ _ _ (by_threshold (280 / 131) (560 / 131))). Qed.

(* The optimum is unique. *)
Lemma puzzle_has_no_other : ~ is_optimum [8; 7; 5; 4] 1 1 (4313 / 1005).
Proof. now intros Hequal%(optima_are_equal _ _ _ _ _ puzzle_has_its_optimum). Qed.

(** The pseudocode *)

(* A state that leads to itself uses up any number of turns. *)
Lemma stuck_for_ever mended v t ell stuck :
  next_state mended v t ell stuck = Some stuck ->
  forall turns, run mended v t ell turns stuck = None.
Proof. intros Hstuck turns. induction turns; cbn [run]; now rewrite ?Hstuck. Qed.

(* On (3, 2, 1), the first turn reaches E = 1 with k = 2. From there, each step is 0. *)
Lemma printed_guard_never_ends water turns :
  pseudocode {| mend_water := water; mend_guard := false |} [3; 2; 1] 1 1 turns = None.
Proof.
  unfold pseudocode. destruct turns as [| turns]; [reflexivity |]. cbn [run].
  destruct water; set (second := next_state _ _ _ _ _); vm_compute in second; subst second;
    now apply stuck_for_ever.
Qed.

(* Run it. *)
Lemma printed_algorithm_is_wrong :
  pseudocode as_printed [8; 7; 5; 4] 1 1 8 = Some (4313 # 1005, 560 # 201) /\
  ~ is_optimum [8; 7; 5; 4] 1 1 (4313 / 1005) /\
  forall turns, pseudocode as_printed [3; 2; 1] 1 1 turns = None.
Proof.
  split; [now vm_compute | split; [apply puzzle_has_no_other | apply printed_guard_never_ends]].
Qed.

(* Water-filling to that level guarantees only 815/201. *)
Lemma printed_level_is_wrong :
  pseudocode as_printed [8; 7; 5; 4] 1 1 8 = Some (4313 # 1005, 560 # 201) /\
  value [8; 7; 5; 4] 1 (water_fill [8; 7; 5; 4] 1 (560 # 201)) < 560 / 131.
Proof. now vm_compute. Qed.

(* The checker confirms the true optimum. *)
Lemma printed_k_is_wrong :
  exists level,
    pseudocode {| mend_water := false; mend_guard := true |} [2; 2; 2; 1] 1 1 8 =
      Some (7 # 5, level) /\
    is_optimum [2; 2; 2; 1] 1 1 (4 / 3).
Proof.
  eexists. split; [vm_compute; reflexivity |].
  now apply (accepted_value_is_optimal _ _ _ _ (by_threshold (2 / 3) (4 / 3))).
Qed.

(** The steps *)

(* The checker confirms that p is optimal, and the rest is computed. *)
Lemma printed_epsilon_overflows :
  let v := [2; 2; 1; 1] in
  let p := fun _ : nat => 3 / 4 in
  let epsilon := Qmin (later_mass 4 p 2) (height v p 1 / v.[2] - p 2%nat) in
  maximises (value v 1) (is_feasible 4 3) p /\ is_levelled v 1 p /\
  epsilon_step 4 p 2 epsilon 2 == 3 / 2.
Proof.
  intros v p epsilon. subst v. split; [| by_computation].
  assert (Hpaper : in_the_paper [2; 2; 1; 1] 1 3) by by_computation.
  apply paper_instance in Hpaper as (_ & Hv & Ht & Hell).
  apply (optimal_marginals_maximise _ _ Hv Ht 3 Hell); [by_computation |].
  now apply (accepted_value_is_optimal _ _ _ _ (by_threshold (3 / 2) 1)).
Qed.

(* Out of order, with a tie and a zero, t = n and ell = 0. *)
Lemma edge_case_is_an_instance : is_instance [0; 3; 1; 3] 4 0.
Proof. repeat split; try (cbn; lia). now apply unsigned_iff. Qed.

(* The heights of the first two boxes are 2 and 21/4. *)
Lemma swap_can_apply :
  let v := [8; 7; 5; 4] in
  let p := entry [1 / 4; 3 / 4] in
  has_mass 4 1 p /\ v.[1] < v.[0] /\ height v p 0 < height v p 1 /\ 0 < value v 1 p.
Proof. cbv zeta. by_computation. Qed.

(* The first two boxes stand at 3/2, and the other two are three quarters full. *)
Lemma epsilon_step_can_apply :
  let v := [2; 2; 1; 1] in
  let p := fun _ : nat => 3 / 4 in
  in_the_paper v 1 3 /\ is_feasible 4 3 p /\ is_levelled v 1 p /\
  (forall k, (k < 2)%nat -> p k == Qmin 1 (height v p 0 / v.[k])) /\
  p 2%nat < Qmin 1 (height v p 0 / v.[2]) /\ 0 < later_mass 4 p 2.
Proof. cbv zeta. by_computation. Qed.

(* At level 7, five boxes are saturated. *)
Lemma figure_is_nice :
  let v := [12; 8; 8; 6; 4; 3; 2] in
  in_the_paper v 1 5 /\ is_nice_up_to v 1 5 7 5 (entry [7 / 12; 7 / 8; 7 / 8; 1; 1; 2 / 3; 0]).
Proof. cbv zeta. by_computation. Qed.
