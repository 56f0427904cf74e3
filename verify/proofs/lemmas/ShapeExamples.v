(* Single instances, which show that each form is needed, and that the hypotheses can be met. *)

From Byzsel Require Export ClosedForm Slackness Examples.

(* Three boxes are tall, and none is full. *)
Lemma puzzle_has_the_short_form :
  let v := [8; 7; 5; 4] in
  are_thresholds v 1 1 (280 / 131) (560 / 131) /\
  short_form_applies v 1 1 (280 / 131) (560 / 131) /\
  short_form v 1 1 (280 / 131) (560 / 131) == 560 / 131.
Proof. split; [now exists (560 / 131) |]. repeat split. now left. Qed.

(* Two boxes are tall, the 5 is full, and the 4 is tied at the price. *)
Lemma long_form_is_needed :
  let v := [9; 7; 5; 4; 2] in
  are_thresholds v 1 3 5 4 /\ is_zero_or_value v 5 /\ is_zero_or_value v 4 /\
  long_form v 1 3 5 4 == 814 / 63 /\ ~ short_form v 1 3 5 4 == 814 / 63.
Proof.
  split; [now exists (814 / 63) |]. repeat split; [right; exists 5 | right; exists 4 | easy];
    split; (reflexivity || auto with datatypes).
Qed.

(* With no adversary, any level above the values will do. *)
Lemma level_need_not_be_a_value :
  are_thresholds [1] 0 1 2 0 /\ ~ short_form_applies [1] 0 1 2 0 /\ ~ is_zero_or_value [1] 2.
Proof.
  split; [now exists 1 |]. split; [now intros [Htall _] |].
  now intros [Hzero | (y & [<- | []] & Hy)].
Qed.

(* Against this adversary, each box is worth 2. *)
Lemma several_marginals_are_optimal :
  let v := [6; 3; 2] in
  let q := entry [2 / 3; 1 / 3; 0] in
  has_mass 3 1 q /\ is_optimum v 1 1 (ceiling v 1 q) /\ is_price_of v 1 q 2 /\
  (forall i, (i < 3)%nat -> is_complementary v (entry [1 / 3; 2 / 3; 0]) q 2 2 i) /\
  (forall i, (i < 3)%nat -> is_complementary v (entry [1 / 6; 1 / 3; 1 / 2]) q 1 2 i).
Proof.
  cbv zeta. split; [by_computation |]. split.
  - now apply (accepted_value_is_optimal _ _ _ _ (by_threshold 2 2)).
  - split; [now vm_compute |]. split; intros i Hi; each_box i; now vm_compute.
Qed.
