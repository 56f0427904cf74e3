(* The conditions of objective_checker.py, as a function that gives true or false. As in Checker.v,
   the names, the order and the arithmetic are Python's, and "not negative" is a condition. *)

From Byzsel Require Export Checker.

(** What Python has built in *)

(* The running sums: entry k is the sum of entries 0 to k. *)
Definition accumulate (xs : list Q) : list Q := tabulate (length xs) (fun k => Sum i < S k, xs.[i]).

(** Part 1. The mathematics. *)

(* (1) *)
Definition check_marginals (p : list Q) (ell : nat) : bool :=
  (largest p <=? 1) &&
  (total p =? ell).

(* Python's class. After the section, each function takes those of v, t and ell that it uses.
   Coq needs a function before its first use, so they come in the opposite order. *)
Section Hindsight.
  Variables (v : list Q) (t ell : nat).

  Definition most_valuable_first : list nat := sort_by (entry v) (seq 0 (length v)).

  Definition best (emptied : list nat) : Q :=
    let spared := filter (fun box => negb (contains emptied box)) most_valuable_first in
    total (firstn ell (map (entry v) spared)).

  (* Python's "against" is two functions here: what it requires, (3), and what it returns. *)
  Definition check_replies (replies : list row) : bool :=
    (total (map probability replies) =? 1) &&
    forallb (fun r => length (boxes r) <=? t)%nat replies.

  Definition against (replies : list row) : Q * Q :=
    let q := marginals_of replies (length v) in
    let expected_best := Sum r in replies, probability r * best (boxes r) in
    (ceiling v ell (entry q), expected_best).

  Definition G (alpha : Q) (p : list Q) (level cutoff : Q) : Q :=
    let net i := v.[i] * p.[i] - Qmax 0 (alpha * v.[i] - cutoff) in
    Sum i < length v, Qmin (net i) level - t * level - ell * cutoff.

  Definition check_regret (value : Q) (p : list Q) (level cutoff : Q) (replies : list row) : bool :=
    (* (2) *)
    (- G 1 p level cutoff <=? value) &&
    (* (3) and (4) *)
    check_replies replies &&
    let (ceiling, expected_best) := against replies in
    (value <=? expected_best - ceiling).

  Definition check_ratio (value : Q) (p : list Q) (level cutoff : Q) (replies : list row) : bool :=
    (* (2) *)
    (0 <=? G value p level cutoff) &&
    (* (3) and (4) *)
    check_replies replies &&
    let (ceiling, expected_best) := against replies in
    (ceiling <=? value * expected_best) &&
    (* (5) *)
    (if expected_best =? 0 then value =? 1 else true).
End Hindsight.

Definition check_prior (v prior : list Q) (ell : nat) (value : Q) (p q : list Q) : bool :=
  let n := length v in
  (* (2) *)
  (length prior <=? n + 1)%nat &&
  (total prior =? 1) &&
  let spared := accumulate (prior ++ repeat 0 n) in
  (* (3) *)
  let heights := sort_down (tabulate n (fun i => v.[i] * p.[i])) in
  let earned := Sum k < n, spared.[k] * heights.[k] in
  (earned =? value) &&
  (* (4) *)
  let used := accumulate (sort_down q) in
  let affordable := accumulate (tabulate n (fun k => 1 - spared.[k])) in
  forallb (fun k => used.[k] <=? affordable.[k]) (seq 0 n) &&
  (* (5) *)
  (ceiling v ell (entry q) =? value).

(** Part 2. What Python asks of the numbers as it takes them out of a certificate. *)

(* The objective, with its own keys. *)
Inductive objective :=
  | Regret (t : nat) (level cutoff : Q) (replies : list row)
  | Ratio (t : nat) (level cutoff : Q) (replies : list row)
  | Prior (prior adversary : list Q).

(* A reply is a row of any size. *)
Definition are_hindsight_keys (n t : nat) (level cutoff : Q) (replies : list row) : bool :=
  (t <=? n)%nat && unsigned [level; cutoff] &&
  forallb (fun r => is_row n (length (boxes r)) r) replies.

Definition check_objective (v : list Q) (ell : nat) (value : Q) (p : list Q)
                           (own : objective) (lottery : option (list row)) : bool :=
  let n := length v in
  unsigned v && (0 <? n)%nat && (ell <=? n)%nat && unsigned [value] &&
  are_rationals p n && check_marginals p ell &&
  match own with
  | Prior prior q => unsigned prior && are_rationals q n && check_prior v prior ell value p q
  | Regret t level cutoff replies =>
      are_hindsight_keys n t level cutoff replies &&
      check_regret v t ell value p level cutoff replies
  | Ratio t level cutoff replies =>
      are_hindsight_keys n t level cutoff replies &&
      check_ratio v t ell value p level cutoff replies
  end &&
  match lottery with
  | Some rows => forallb (is_row n ell) rows && check_lottery rows p
  | None => true
  end.
