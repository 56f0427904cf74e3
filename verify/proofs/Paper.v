(* The paper's definitions. It numbers the boxes from 1 and we from 0, so its v_1 is v.[0], its
   v_(t+1) is v.[t], and its "for all k <= i" is our "for all k < i". *)

From Byzsel Require Export Vocabulary.

(** The setting *)

Definition descends (n : nat) (f : nat -> Q) : Prop :=
  forall i j, (i <= j < n)%nat -> f j <= f i.

Definition is_ordered (v : list Q) : Prop :=
  (forall i, (i < length v)%nat -> 0 < v.[i]) /\ descends (length v) (entry v).

Definition in_the_paper (v : list Q) (t ell : nat) : Prop :=
  is_ordered v /\ (1 <= t < length v)%nat /\ (1 <= ell < length v)%nat.

(* The pseudo-distributions Delta_ell([n]) and Delta_(<= ell)([n]). Mass 1 is a distribution. *)
Definition has_mass (n ell : nat) (p : nat -> Q) : Prop :=
  are_chances n p /\ Sum i < n, p i == ell.
Definition is_feasible (n ell : nat) (p : nat -> Q) : Prop :=
  are_chances n p /\ Sum i < n, p i <= ell.

(** The value: the minimum over all sets B of t boxes. Theorems.v confirms that none is left out. *)

Fixpoint subsets (xs : list nat) : list (list nat) :=
  match xs with
  | [] => [[]]
  | x :: rest => subsets rest ++ map (cons x) (subsets rest)
  end.

Definition worst_case (n t : nat) (f : list nat -> Q) : Q :=
  let outcomes := map f (filter (fun B => length B =? t)%nat (subsets (seq 0 n))) in
  fold_right Qmin (hd 0 outcomes) outcomes.

Definition value_of_set (v : list Q) (t : nat) (opened : list nat) : Q :=
  worst_case (length v) t (fun B => pay v opened B).
Definition value_of_lottery (v : list Q) (t : nat) (lottery : list row) : Q :=
  worst_case (length v) t (fun B => expect lottery (fun opened => pay v opened B)).
Definition value (v : list Q) (t : nat) (p : nat -> Q) : Q :=
  worst_case (length v) t (fun B => earnings v p B).

(* x is a competitor, and no competitor has a greater f. *)
Definition maximises {A : Type} (f : A -> Q) (competitor : A -> Prop) (x : A) : Prop :=
  competitor x /\ forall y, competitor y -> f y <= f x.

(** Shapes *)

(* Lemma 8's shape: the heights descend, and the first t + 1 are equal. *)
Definition is_levelled (v : list Q) (t : nat) (p : nat -> Q) : Prop :=
  descends (length v) (height v p) /\ forall k, (k <= t)%nat -> height v p k == height v p 0.

(* Definition 9: p is (E, i)-nice, p is E-nice, and p is maximal for E. *)
Definition is_nice_up_to (v : list Q) (t ell : nat) (E : Q) (i : nat) (p : nat -> Q) : Prop :=
  is_feasible (length v) ell p /\ 0 <= E /\ (t + 1 <= i <= length v)%nat /\
  (forall k, (k <= t)%nat -> height v p k == E) /\
  (forall k, (k < i)%nat -> p k == Qmin 1 (E / v.[k])) /\
  ((i < length v)%nat -> p i < Qmin 1 (E / v.[i])) /\
  (forall k, (i < k < length v)%nat -> p k == 0).

Definition is_nice (v : list Q) (t ell : nat) (E : Q) (p : nat -> Q) : Prop :=
  exists i, is_nice_up_to v t ell E i p.

Definition is_maximal (v : list Q) (t ell : nat) (E : Q) (p : nat -> Q) : Prop :=
  is_nice v t ell E p /\
  ~ exists p', is_nice v t ell E p' /\ (forall i, (i < length v)%nat -> p i <= p' i) /\
               exists i, (i < length v)%nat /\ p i < p' i.

(** The steps in the proofs *)

(* Lemmas 4 and 7: exchange the heights of boxes i and j. *)
Definition swap (v : list Q) (p : nat -> Q) (i j k : nat) : Q :=
  if (k =? i)%nat then height v p j / v.[i] else if (k =? j)%nat then height v p i / v.[j] else p k.

(* Lemma 8: lower the first t heights to the next one. *)
Definition level_off (v : list Q) (t : nat) (p : nat -> Q) (k : nat) : Q :=
  if (k <? t)%nat then height v p t / v.[k] else p k.

(* Lemma 10: move epsilon into the box after the first i, from all later boxes in proportion. *)
Definition later_mass (n : nat) (p : nat -> Q) (i : nat) : Q :=
  Sum k < n, (if (i <? k)%nat then p k else 0).

Definition epsilon_step (n : nat) (p : nat -> Q) (i : nat) (epsilon : Q) (k : nat) : Q :=
  let x := later_mass n p i in
  if (k <? i)%nat then p k else if (k =? i)%nat then p k + epsilon else p k * ((x - epsilon) / x).

(* Lemma 5: the dual's constraints. Each row has the slack "left side less right side". *)
Definition dual_slack (v : list Q) (t : nat) (T : Q) (y : nat -> Q) (i : nat) : Q :=
  T - v.[i] * y (i + 1)%nat + v.[i] * y i - (if (i <? t)%nat then 0 else v.[i]).

Definition is_dual_feasible (v : list Q) (t : nat) (T : Q) (y : nat -> Q) : Prop :=
  y 0%nat == 0 /\ y (length v) == 0 /\
  forall i, (i < length v)%nat -> 0 <= y i /\ 0 <= dual_slack v t T y i.
