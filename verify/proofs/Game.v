(* The game, by its definition. Read this file and Theorems.v, and Coq checks the rest.

   Some boxes show values. We open ell of them, at random. An adversary, who knows our chances but
   not our coins, empties t of them. We want the greatest expected pay in the worst case.

   If you know no Coq:
     f x y            is f(x, y), and  fun x => e  is the function that takes x to e
     nat, Q           are the whole numbers from 0, and the exact fractions
     x == y           says that two fractions are equal, as 1/2 == 2/4
     /\  \/  ~  ->    are "and", "or", "not" and "implies"; a Prop is a statement
     (i < n)%nat      compares whole numbers; without %nat, the signs are those of fractions
     [a; b; c]        is a list, and  x :: rest  is a list that starts with x *)

From Coq Require Export List QArith.
Export ListNotations.
Open Scope Q_scope.

(* "Sum x in xs, e" adds up e for each x in the list xs. *)
Fixpoint sum {A : Type} (xs : list A) (f : A -> Q) : Q :=
  match xs with
  | [] => 0
  | x :: rest => f x + sum rest f
  end.
Notation "'Sum' x 'in' xs , e" := (sum xs (fun x => e)) (at level 45, x name, e at level 45).

(* Boxes are numbered from 0. With the list of values v, box i shows v.[i]. Past the end it is 0. *)
Definition entry (v : list Q) (i : nat) : Q := nth i v 0.
Notation "v .[ i ]" := (entry v i) (at level 2, left associativity, format "v .[ i ]").

(* A set of k out of n boxes is a list of k numbers below n, with no duplicate. *)
Definition is_set (n k : nat) (set : list nat) : Prop :=
  length set = k /\ NoDup set /\ forall i, In i set -> (i < n)%nat.

Definition contains (set : list nat) (i : nat) : bool := existsb (Nat.eqb i) set.

(* We are paid the value of each box that we opened, unless it was emptied. *)
Definition pay (v : list Q) (opened emptied : list nat) : Q :=
  Sum i in opened, (if contains emptied i then 0 else v.[i]).

(* A lottery lists sets of k boxes, each with a probability. These sum to 1. *)
Record row := { boxes : list nat; probability : Q }.

Definition is_lottery (n k : nat) (lottery : list row) : Prop :=
  (forall r, In r lottery -> is_set n k (boxes r) /\ 0 <= probability r) /\
  Sum r in lottery, probability r == 1.

(* The expectation of f(set), when the set is drawn from the lottery. *)
Definition expect (lottery : list row) (f : list nat -> Q) : Q :=
  Sum r in lottery, probability r * f (boxes r).

(* Our lottery earns at least x, whichever t boxes are emptied. *)
Definition secures (v : list Q) (t ell : nat) (ours : list row) (x : Q) : Prop :=
  is_lottery (length v) ell ours /\
  forall emptied, is_set (length v) t emptied ->
    x <= expect ours (fun opened => pay v opened emptied).

(* Against the adversary's lottery, no ell boxes earn more than x. Then no mixture of them does,
   even with irrational probabilities. *)
Definition limits (v : list Q) (t ell : nat) (theirs : list row) (x : Q) : Prop :=
  is_lottery (length v) t theirs /\
  forall opened, is_set (length v) ell opened ->
    expect theirs (fun emptied => pay v opened emptied) <= x.

(* x is the optimum if we can secure x, and the adversary can limit us to x. *)
Definition is_optimum (v : list Q) (t ell : nat) (x : Q) : Prop :=
  (exists ours, secures v t ell ours x) /\ (exists theirs, limits v t ell theirs x).
