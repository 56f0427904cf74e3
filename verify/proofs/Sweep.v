(* The reference solver, solver/byzsel/reference/, with the same names and in the same order.
   The values v are positive and descending.

   A function in Coq must end. So a loop takes the number of turns that it may use, and gives None
   if they do not suffice. Qred reduces a fraction, as Python does after every operation. *)

From Byzsel Require Export Vocabulary.

(** closed_forms.py *)

(* H_k = 1/v_1 + ... + 1/v_k *)
Definition reciprocal_sums (v : list Q) (k : nat) : Q := Sum j < k, 1 / v.[j].

Definition prefix_value (v : list Q) (t i : nat) : Q := (i - t) / reciprocal_sums v i.

Definition flat_prefix (v : list Q) (i j : nat) : Q :=
  if (j <? i)%nat then 1 / (v.[j] * reciprocal_sums v i) else 0.

(* T*: the greatest prefix value, over i = t + 1, ..., n. *)
Definition t_star (v : list Q) (t : nat) : Q :=
  largest (map (prefix_value v t) (seq (t + 1) (length v - t))).

(** sweep.py *)

Record breakpoint := {
  point_level : Q;
  point_value : Q;  (* what water-filling to this level guarantees *)
  at_level : nat;   (* the paper's k *)
  saturated : nat;  (* the paper's i *)
  point_gain : Q
}.

Fixpoint pour (budget : Q) (capacities : list Q) : list Q :=
  match capacities with
  | [] => []
  | capacity :: later => let poured := Qmin budget capacity in
                         poured :: pour (Qred (budget - poured)) later
  end.

Definition water_fill (v : list Q) (ell : Q) (level : Q) : nat -> Q :=
  entry (pour ell (map (fun value => Qmin 1 (level / value)) v)).

Definition highest_level (v : list Q) (t ell : nat) : Q :=
  Qmin v.[t] (ell / reciprocal_sums v (t + 1)).

(* First repair: u takes the place of v wherever the appendix compares a value with the level. *)
Definition mark (v : list Q) (ell j : nat) : Q := Qmin v.[j] (ell / reciprocal_sums v (j + 1)).

Section Sweep.
  Variables (v : list Q) (t ell : nat).
  Local Notation n := (length v).
  Local Notation H := (reciprocal_sums v).
  Local Notation u := (mark v ell).

  (* while k < n and level <= u[k]: k += 1.  Second repair: the appendix has k + 1 < n. *)
  Fixpoint inner_loop (turns : nat) (level : Q) (k : nat) : option nat :=
    match turns with
    | O => None
    | S turns => if (k <? n)%nat && (level <=? u k) then inner_loop turns level (k + 1) else Some k
    end.

  (* while True *)
  Fixpoint outer_loop (turns : nat) (level value : Q) (k : nat) : option (list breakpoint) :=
    match turns, inner_loop (n + 1) level k with
    | S turns, Some k =>
        let rest := ell - level * H k in
        let i := Nat.min n (k + Z.to_nat (Qfloor rest)) in
        let gain := (if (i <? n)%nat then v.[i] else 0) * H k - (k - t) in
        let point := Build_breakpoint level value k i gain in
        if (i =? n)%nat then Some [point] else
        let step := Qmin (level - u k) ((1 - fractional_part rest) / H k) in
        let later := outer_loop turns (Qred (level - step)) (Qred (value + gain * step)) k in
        option_map (cons point) later
    | _, _ => None
    end.

  Definition sweep : option (list breakpoint) :=
    if (n <=? t)%nat then Some [Build_breakpoint 0 0 n n 0] else
    let level := highest_level v t ell in
    let value := guarantee v t (water_fill v ell level) in
    outer_loop (2 * n) level value (t + 1).
End Sweep.

(* Python's max: the first of the points with the greatest value. *)
Fixpoint first_best (points : list breakpoint) : option breakpoint :=
  match points with
  | [] => None
  | point :: later =>
      match first_best later with
      | Some rival => Some (if point_value point <? point_value rival then rival else point)
      | None => Some point
      end
  end.

Definition best_breakpoint (v : list Q) (t ell : nat) : option breakpoint :=
  match sweep v t ell with Some points => first_best points | None => None end.

(** adversary.py *)

Definition lowest_price (v : list Q) (t : nat) (best : breakpoint) : Q :=
  let first_unsaturated := v.[saturated best] in  (* 0 if every box is saturated *)
  let affordable := t_star (filter (fun value => point_level best <? value) v) t in
  Qmax first_unsaturated affordable.

(* What the sweep is given, for values in any order and with zeros. *)
Definition positive_descending (values : list Q) : list Q :=
  sort_down (filter (fun value => 0 <? value) values).
