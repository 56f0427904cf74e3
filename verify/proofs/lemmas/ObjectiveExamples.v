(* Single instances, which show that the objectives' definitions hold of the right numbers and of
   no others. Each is settled by running the checker on a certificate. *)

From Byzsel Require Export ObjectiveSoundness.

Definition puzzle_replies : list row :=
  [Build_row [0%nat] (61 / 131); Build_row [1%nat] (51 / 131); Build_row [2%nat] (19 / 131)].

(* The wrong value is the regret of the paper's strategy. *)
Lemma regret_of_the_puzzle :
  is_regret [8; 7; 5; 4] 1 1 (427 / 131) /\ ~ is_regret [8; 7; 5; 4] 1 1 (488 / 131).
Proof.
  assert (Hright : is_regret [8; 7; 5; 4] 1 1 (427 / 131)).
  { apply (accepted_value_is_the_regret _ _ _ [47 / 131; 35 / 131; 49 / 131; 0] None
             _ (245 / 131) 7 puzzle_replies). now vm_compute. }
  split; [assumption |]. now intros Hequal%(regrets_are_equal _ _ _ _ _ Hright).
Qed.

(* The wrong value is the ratio of a fair coin between the first two boxes. *)
Lemma ratio_of_the_puzzle :
  is_ratio [8; 7; 5; 4] 1 1 (80 / 141) /\ ~ is_ratio [8; 7; 5; 4] 1 1 (1 / 2).
Proof.
  assert (Hright : is_ratio [8; 7; 5; 4] 1 1 (80 / 141)).
  { apply (accepted_value_is_the_ratio _ _ _ [45 / 141; 40 / 141; 56 / 141; 0] None
             _ (280 / 141) (560 / 141) puzzle_replies). now vm_compute. }
  split; [assumption |]. now intros Hequal%(ratios_are_equal _ _ _ _ _ Hright).
Qed.

(* The wrong value is what we could earn if we learnt t too. *)
Lemma prior_optimum_of_the_puzzle :
  is_prior_optimum [8; 7; 5; 4] [1 / 2; 1 / 2] 1 (28 / 5) /\
  ~ is_prior_optimum [8; 7; 5; 4] [1 / 2; 1 / 2] 1 ((8 + 560 / 131) / 2).
Proof.
  assert (Hright : is_prior_optimum [8; 7; 5; 4] [1 / 2; 1 / 2] 1 (28 / 5)).
  { apply (accepted_value_is_the_prior_optimum _ _ _ [7 / 15; 8 / 15; 0; 0] None
             _ [3 / 10; 1 / 5; 0; 0]). now vm_compute. }
  split; [assumption |]. now intros Hequal%(prior_optima_are_equal _ _ _ _ _ Hright).
Qed.

(* The wrong value is the regret against exactly t boxes. *)
Lemma regret_against_fewer_boxes : is_regret [3; 2; 1] 2 2 1 /\ ~ is_regret [3; 2; 1] 2 2 (6 / 11).
Proof.
  assert (Hright : is_regret [3; 2; 1] 2 2 1).
  { apply (accepted_value_is_the_regret _ _ _ [1; 1; 0] None _ 0 0
             [Build_row [0; 1]%nat (1 / 6); Build_row [0%nat] (1 / 2); Build_row [1%nat] (1 / 3)]).
    now vm_compute. }
  split; [assumption |]. now intros Hequal%(regrets_are_equal _ _ _ _ _ Hright).
Qed.

(* Hindsight earns nothing here, so every number is achieved, but only 1 is the ratio. *)
Lemma ratio_of_empty_boxes : is_ratio [0; 0] 1 1 1 /\ ~ is_ratio [0; 0] 1 1 2.
Proof.
  assert (Hright : is_ratio [0; 0] 1 1 1).
  { apply (accepted_value_is_the_ratio _ _ _ [1; 0] None _ 0 0 [Build_row [] 1]). now vm_compute. }
  split; [assumption |]. now intros Hequal%(ratios_are_equal _ _ _ _ _ Hright).
Qed.
