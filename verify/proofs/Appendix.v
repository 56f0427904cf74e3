(* The pseudocode of the paper's appendix, with its line numbers. It is wrong as printed.
   Two flags turn on the two repairs, as in claims/appendix_algorithm.py. *)

From Byzsel Require Export Sweep.

Record repairs := { mend_water : bool; mend_guard : bool }.
Definition as_printed : repairs := {| mend_water := false; mend_guard := false |}.
Definition both_repairs : repairs := {| mend_water := true; mend_guard := true |}.

(* The variables E, X and k. The pseudocode names no output, so we keep the best X and its E. *)
Record state := { state_E : Q; state_X : Q; state_k : nat; best_X : Q; best_E : Q }.

Section Pseudocode.
  Variables (mended : repairs) (v : list Q) (t ell : nat).
  Local Notation n := (length v).
  Local Notation H := (reciprocal_sums v).

  (* The paper's v_(k+1), with its convention that v_(n+1) = -1. *)
  Definition next_value (k : nat) : Q :=
    if (n <=? k)%nat then -1 else if mend_water mended then mark v ell k else v.[k].

  (* Lines 11 and 12. The guard stops them within n turns. *)
  Fixpoint raise_k (turns : nat) (E : Q) (k : nat) : nat :=
    let guard := if mend_guard mended then (k <? n)%nat else (k + 1 <? n)%nat in
    match turns with
    | O => k
    | S turns => if guard && (E <=? next_value k) then raise_k turns E (k + 1) else k
    end.

  Definition first_state : state :=
    let E := highest_level v t ell in                                            (* line 1 *)
    let X := guarantee v t (water_fill v ell E) in                               (* lines 2, 3 *)
    let k := length (filter (fun j => E <=? next_value j) (seq 0 n)) in
    Build_state E X k X E.

  (* One turn of the loop in line 4, or None for "break". *)
  Definition next_state (now : state) : option state :=
    let '(Build_state E X k X_best E_best) := now in
    let i := Nat.min n (Z.to_nat (Z.of_nat k + Qfloor (ell - E * H k))) in       (* line 5 *)
    if (i =? n)%nat then None else                                               (* line 6 *)
    let p_next := fractional_part (ell - E * H k) in                             (* line 7 *)
    let epsilon := Qmin (E - next_value k) ((1 - p_next) / H k) in               (* line 8 *)
    let X := Qred (X + v.[i] * epsilon * H k - (k - t) * epsilon) in             (* line 9 *)
    let E := Qred (E - epsilon) in                                               (* line 10 *)
    let k := raise_k n E k in                                                    (* lines 11, 12 *)
    Some (if X_best <? X then Build_state E X k X E else Build_state E X k X_best E_best).

  Fixpoint run (turns : nat) (now : state) : option (Q * Q) :=
    match turns, next_state now with
    | O, _ => None
    | S _, None => Some (best_X now, best_E now)
    | S turns, Some next => run turns next
    end.

  (* The best X and its level, or None if the loop has not ended after so many turns. *)
  Definition pseudocode (turns : nat) : option (Q * Q) := run turns first_state.
End Pseudocode.
