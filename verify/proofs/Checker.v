(* The conditions of checker.py, as a function that gives true or false. It has the same names, the
   same order and the same arithmetic, so the two can be read side by side.

   It starts where Python's parsing ends: with numbers. A certificate has no way to write a sign,
   so here "not negative" is a condition. && is "and", and "let x := e in" is an assignment.
   guarantee, ceiling and total are in Vocabulary.v. *)

From Byzsel Require Export Vocabulary.

(** What Python has built in *)

Definition sort_up : list Q -> list Q := sort_by Qopp.

(* Where x would go in an ascending list: before its equals, or after them. *)
Definition bisect_left (xs : list Q) (x : Q) : nat := length (filter (fun y => y <? x) xs).
Definition bisect_right (xs : list Q) (x : Q) : nat := length (filter (fun y => y <=? x) xs).

(** Part 1. The mathematics. *)

Definition above (ascending : list Q) (bound : Q) : list Q :=
  skipn (bisect_right ascending bound) ascending.
Definition up_to (ascending : list Q) (bound : Q) : list Q :=
  firstn (bisect_right ascending bound) ascending.
Definition how_many (ascending : list Q) (number : Q) : Q :=
  bisect_right ascending number - bisect_left ascending number.

Definition check_threshold (v : list Q) (t ell : nat) (value level price : Q) : bool :=
  let ascending := sort_up v in
  let tall := above ascending (Qmax level price) in
  let full := above (up_to ascending level) price in
  let H := Sum x in tall, 1 / x in
  (* (1) *)
  let water := level * H + length full in
  (water <=? ell) &&
  (* (2) *)
  (if 0 <? price then
     let c_at_price := Qmin 1 (level / price) in
     let room := water + how_many ascending price * c_at_price in
     ell <=? room
   else true) &&
  (* (3) *)
  let cuts := length tall - price * H in
  (cuts <=? t) &&
  (* (4) *)
  (if 0 <? level then
     let d_at_level := Qmax 0 (1 - price / level) in
     let room := cuts + how_many ascending level * d_at_level in
     t <=? room
   else true) &&
  (* (5) *)
  let phi := price * (ell - water) + level * (length tall - t) + total full in
  (phi =? value).

Definition check_explicit (v : list Q) (t ell : nat) (value : Q) (p q : list Q) : bool :=
  (largest p <=? 1) &&
  (total p =? ell) &&
  (largest q <=? 1) &&
  (total q =? t) &&
  (guarantee v t (entry p) =? value) &&
  (ceiling v ell (entry q) =? value).

(* Only for speed. Its type says that it is a positive whole number, and any would do. *)
Definition scale_for (chances : list Q) : positive :=
  let denominators := map (fun chance => Qden (Qred chance)) chances in
  let longest := fold_right Pos.max 1%positive denominators in
  let all_bits := list_sum (map Pos.size_nat denominators) in
  if (4 * all_bits <? Pos.size_nat longest * length chances)%nat then 1%positive else longest.

Definition marginals_of (lottery : list row) (n : nat) : list Q :=
  let scale := inject_Z (Z.pos (scale_for (map probability lottery))) in
  let shares box :=
    map (fun r => probability r * scale) (filter (fun r => contains (boxes r) box) lottery) in
  tabulate n (fun box => total (shares box) / scale).

Definition check_lottery (lottery : list row) (p : list Q) : bool :=
  (total (map probability lottery) =? 1) &&
  let marginals := marginals_of lottery (length p) in
  forallb (fun box => marginals.[box] =? p.[box]) (seq 0 (length p)).

(** Part 2. What Python asks of the numbers as it takes them out of a certificate. *)

Definition unsigned (numbers : list Q) : bool := forallb (fun x => 0 <=? x) numbers.

Definition are_rationals (numbers : list Q) (n : nat) : bool :=
  (length numbers =? n)%nat && unsigned numbers.

Definition is_row (n size : nat) (r : row) : bool :=
  unsigned [probability r] &&
  (length (boxes r) =? size)%nat &&
  forallb (fun box => box <? n)%nat (boxes r) &&
  (length (nodup Nat.eq_dec (boxes r)) =? size)%nat.

(* Each part is either None, or Some and its contents. *)
Record proofs := {
  threshold_proof : option (Q * Q);           (* level, price *)
  explicit_proof : option (list Q * list Q);  (* marginals, adversary *)
  lottery_proof : option (list row)
}.

Definition check (v : list Q) (t ell : nat) (value : Q) (given : proofs) : bool :=
  let n := length v in
  unsigned v && (0 <? n)%nat && (t <=? n)%nat && (ell <=? n)%nat && unsigned [value] &&
  match threshold_proof given with
  | Some (level, price) => unsigned [level; price] && check_threshold v t ell value level price
  | None => true
  end &&
  match explicit_proof given with
  | Some (p, q) =>
      are_rationals p n && are_rationals q n && check_explicit v t ell value p q &&
      match lottery_proof given with
      | Some lottery => forallb (is_row n ell) lottery && check_lottery lottery p
      | None => true
      end
  | None =>  (* then a threshold proof must be there, and a lottery must not *)
      match threshold_proof given, lottery_proof given with Some _, None => true | _, _ => false end
  end.

Definition by_threshold (level price : Q) : proofs :=
  {| threshold_proof := Some (level, price); explicit_proof := None; lottery_proof := None |}.
