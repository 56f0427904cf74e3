(* The few words, beyond those of Game.v, that the checker, the sweep and the paper share. *)

From Coq Require Export Bool Qminmax Qround.
From Byzsel Require Export Game.

(* A whole number may stand wherever a fraction is expected. *)
Coercion whole (k : nat) : Q := inject_Z (Z.of_nat k).

(* A comparison with a question mark is computed: it gives true or false. *)
Definition Qlt_bool (x y : Q) : bool := negb (Qle_bool y x).
Infix "<?" := Qlt_bool (at level 70) : Q_scope.
Infix "<=?" := Qle_bool (at level 70) : Q_scope.
Infix "=?" := Qeq_bool (at level 70) : Q_scope.

(* "seq a k" is the list of k whole numbers from a, so this sums over i = 0, ..., n - 1. *)
Notation "'Sum' i < n , e" := (sum (seq 0 n) (fun i => e)) (at level 45, i name, e at level 45).

Definition fractional_part (x : Q) : Q := x - inject_Z (Qfloor x).

Definition total (xs : list Q) : Q := Sum x in xs, x.

(* The greatest of some numbers that are not negative, and 0 if there are none. *)
Definition largest (xs : list Q) : Q := fold_right Qmax 0 xs.

(* The list f(0), ..., f(n - 1). *)
Definition tabulate (n : nat) (f : nat -> Q) : list Q := map f (seq 0 n).

(* Insertion sort, with the greatest key first. *)
Fixpoint insert_by {A : Type} (key : A -> Q) (x : A) (xs : list A) : list A :=
  match xs with
  | [] => [x]
  | y :: rest => if key y <=? key x then x :: xs else y :: insert_by key x rest
  end.
Definition sort_by {A : Type} (key : A -> Q) : list A -> list A := fold_right (insert_by key) [].
Definition sort_down : list Q -> list Q := sort_by (fun x => x).

(* The sum of the k greatest numbers, and the sum of the others. *)
Definition greatest (k : nat) (xs : list Q) : Q := total (firstn k (sort_down xs)).
Definition all_but_greatest (k : nat) (xs : list Q) : Q := total (skipn k (sort_down xs)).

(* Every game that byzsel takes: any order, ties and zeros, and t and ell from 0 to n. *)
Definition is_instance (v : list Q) (t ell : nat) : Prop :=
  (0 < length v)%nat /\ (forall x, In x v -> 0 <= x) /\ (t <= length v /\ ell <= length v)%nat.

(* A strategy in brief is a chance p(i) for each box: our marginals p, or the adversary's q. *)
Definition are_chances (n : nat) (p : nat -> Q) : Prop := forall i, (i < n)%nat -> 0 <= p i <= 1.

(* The chance that the lottery's set holds box i. *)
Definition marginal (lottery : list row) (i : nat) : Q :=
  expect lottery (fun set => if contains set i then 1 else 0).

Definition height (v : list Q) (p : nat -> Q) (i : nat) : Q := v.[i] * p i.

(* The sum of the heights of the boxes that are not emptied. *)
Definition earnings (v : list Q) (p : nat -> Q) (emptied : list nat) : Q :=
  Sum i < length v, (if contains emptied i then 0 else height v p i).

Definition guarantee (v : list Q) (t : nat) (p : nat -> Q) : Q :=
  all_but_greatest t (tabulate (length v) (height v p)).

Definition ceiling (v : list Q) (ell : nat) (q : nat -> Q) : Q :=
  greatest ell (tabulate (length v) (fun i => v.[i] * (1 - q i))).
