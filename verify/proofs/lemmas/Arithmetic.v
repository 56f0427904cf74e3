(* Small facts about fractions, and the two tactics that most proofs end with.

   Coq's own lia, lra and nra decide linear facts about whole numbers, linear facts about
   fractions, and some facts with products. They know nothing of division, min, max or "if". *)

From Coq Require Export Lia Lqa Permutation Sorted.
From Byzsel Require Export Vocabulary.

(* This lets "rewrite" use an inequality. *)
#[export] Instance Qle_preorder : PreOrder Qle := Build_PreOrder Qle Qle_refl Qle_trans.

(* Each computed comparison is true exactly if the statement is. *)
Lemma Qle_bool_spec x y : BoolSpec (x <= y) (y < x) (x <=? y).
Proof.
  destruct (x <=? y) eqn:Htest; constructor.
  - now apply Qle_bool_iff.
  - apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma Qlt_bool_spec x y : BoolSpec (x < y) (y <= x) (x <? y).
Proof. unfold Qlt_bool. destruct (Qle_bool_spec y x); now constructor. Qed.

Lemma Qeq_bool_spec x y : BoolSpec (x == y) (~ x == y) (x =? y).
Proof.
  destruct (x =? y) eqn:Htest; constructor; [now apply Qeq_bool_eq | now apply Qeq_bool_neq].
Qed.

Lemma Qlt_bool_iff x y : (x <? y) = true <-> x < y.
Proof. destruct (Qlt_bool_spec x y); split; (easy || lra). Qed.

(* "cases" splits the goal on each comparison that it computes, and drops the impossible cases. *)
Ltac cases :=
  repeat (match goal with
          | |- context [Nat.ltb ?i ?j] => destruct (Nat.ltb_spec i j)
          | |- context [Nat.leb ?i ?j] => destruct (Nat.leb_spec i j)
          | |- context [Nat.eqb ?i ?j] => destruct (Nat.eqb_spec i j)
          | |- context [Qlt_bool ?x ?y] => destruct (Qlt_bool_spec x y)
          | |- context [Qle_bool ?x ?y] => destruct (Qle_bool_spec x y)
          | |- context [Qeq_bool ?x ?y] => destruct (Qeq_bool_spec x y)
          end; cbn [andb orb negb]; try (exfalso; lia)).

(* "minmax" gives each min and max a name, and splits on which side it is. *)
Ltac name_extreme term specification :=
  let m := fresh "m" in
  let Hside := fresh "Hside" in
  pose proof specification as Hside; set (m := term) in *; clearbody m;
  destruct Hside as [[? ?] | [? ?]].

Ltac minmax :=
  repeat match goal with
         | |- context [Qmin ?x ?y] => name_extreme (Qmin x y) (Q.min_spec x y)
         | |- context [Qmax ?x ?y] => name_extreme (Qmax x y) (Q.max_spec x y)
         | _ : context [Qmin ?x ?y] |- _ => name_extreme (Qmin x y) (Q.min_spec x y)
         | _ : context [Qmax ?x ?y] |- _ => name_extreme (Qmax x y) (Q.max_spec x y)
         end.

(** Whole numbers as fractions *)

Lemma whole_0 : whole 0 == 0.
Proof. reflexivity. Qed.

Lemma whole_add (j k : nat) : whole (j + k) == j + k.
Proof. unfold whole. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma whole_S (k : nat) : whole (S k) == k + 1.
Proof. rewrite <- Nat.add_1_r. apply whole_add. Qed.

Lemma whole_le (j k : nat) : (j <= k)%nat <-> j <= k.
Proof. unfold whole. rewrite <- Zle_Qle. lia. Qed.

(* Between whole numbers, "less" means "less by at least 1". *)
Lemma whole_lt (j k : nat) : (j < k)%nat <-> j + 1 <= k.
Proof. rewrite <- whole_S. apply whole_le. Qed.

Lemma whole_nonneg (k : nat) : 0 <= k.
Proof. apply (whole_le 0). lia. Qed.

Lemma whole_sub (j k : nat) : (k <= j)%nat -> whole (j - k) == j - k.
Proof.
  intros Hle. pose proof (whole_add (j - k) k) as Hsum.
  rewrite Nat.sub_add in Hsum by assumption. lra.
Qed.

Lemma whole_inj (j k : nat) : j == k -> j = k.
Proof. intros Heq. apply Nat.le_antisymm; apply whole_le; lra. Qed.

(** Division *)

(* This is how a quotient is handed to lra and nra. *)
Lemma mul_div x y : 0 < y -> y * (x / y) == x.
Proof. intros Hy. field. lra. Qed.

Lemma div_le_iff x y z : 0 < y -> x / y <= z <-> x <= z * y.
Proof. intros Hy. pose proof (mul_div x y Hy). split; nra. Qed.

Lemma le_div_iff x y z : 0 < y -> z <= x / y <-> z * y <= x.
Proof. intros Hy. pose proof (mul_div x y Hy). split; nra. Qed.

Lemma div_nonneg x y : 0 <= x -> 0 <= y -> 0 <= x / y.
Proof. intros Hx Hy. apply Qmult_le_0_compat; [assumption | now apply Qinv_le_0_compat]. Qed.

Lemma div_pos x y : 0 < x -> 0 < y -> 0 < x / y.
Proof. intros Hx Hy. pose proof (mul_div x y Hy). nra. Qed.

(* This takes x out of a sum of quotients. *)
Lemma div_as_product x y : x / y == x * (1 / y).
Proof. unfold Qdiv. ring. Qed.

(** The floor *)

Lemma floor_bounds x : inject_Z (Qfloor x) <= x < inject_Z (Qfloor x) + 1.
Proof.
  split; [apply Qfloor_le |]. pose proof (Qlt_floor x) as Hlt. now rewrite inject_Z_plus in Hlt.
Qed.

(* No integer lies strictly between b and b + 1. *)
Lemma integers_are_apart a b : inject_Z a < inject_Z b + 1 -> inject_Z a <= inject_Z b.
Proof. change 1 with (inject_Z 1). rewrite <- inject_Z_plus, <- Zlt_Qlt, <- Zle_Qle. lia. Qed.

(** The largest of a list *)

Lemma largest_nonneg xs : 0 <= largest xs.
Proof. unfold largest. induction xs; cbn [fold_right]; minmax; lra. Qed.

(* The largest is the least bound that is not negative. *)
Lemma largest_le_iff xs b : largest xs <= b <-> 0 <= b /\ forall x, In x xs -> x <= b.
Proof.
  rewrite <- Forall_forall. unfold largest. induction xs as [| x xs IH]; cbn [fold_right].
  - intuition.
  - rewrite Q.max_lub_iff, Forall_cons_iff. tauto.
Qed.

Lemma le_largest xs x : In x xs -> x <= largest xs.
Proof. apply largest_le_iff, Qle_refl. Qed.

(* Unless it is the default 0, it is in the list. *)
Lemma largest_attained xs : 0 < largest xs -> exists x, In x xs /\ largest xs == x.
Proof.
  induction xs as [| x xs IH]; [easy |]. change (largest (x :: xs)) with (Qmax x (largest xs)).
  intros Hpos. destruct (Q.max_spec x (largest xs)) as [[_ Hmax] | [_ Hmax]].
  - destruct IH as (y & Hin & Hy); [lra |]. exists y. split; [now right | lra].
  - exists x. split; [now left | assumption].
Qed.
