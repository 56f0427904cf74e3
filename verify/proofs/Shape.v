(* The shape of the optimum: its formula, and what all optimal marginals have in common.
   These results are ours, and not the paper's. *)

From Byzsel Require Export Checker.

(** The formula *)

(* The level and the price meet conditions (1) to (4) of docs/certificates.md. That is, the checker
   accepts them with some value. *)
Definition are_thresholds (v : list Q) (t ell : nat) (level price : Q) : Prop :=
  exists x, check v t ell x (by_threshold level price) = true.

Definition tall_values (v : list Q) (level price : Q) : list Q :=
  filter (fun x => (level <? x) && (price <? x)) v.
Definition full_values (v : list Q) (level price : Q) : list Q :=
  filter (fun x => (price <? x) && (x <=? level)) v.

(* Outside this section, a definition takes those of v t ell level price that it depends on. *)
Section Forms.
  Variables (v : list Q) (t ell : nat) (level price : Q).
  Let k : Q := length (tall_values v level price).
  Let f : Q := length (full_values v level price).
  Let H : Q := Sum x in tall_values v level price, 1 / x.
  Let S : Q := total (full_values v level price).

  Definition long_form : Q := S + price * (ell - f) + level * (k - t) - price * level * H.

  Definition short_form : Q := S + (ell - f) * (k - t) / H.

  (* The tall and the full boxes take all our water; the tall ones take all the adversary's cuts. *)
  Definition water_is_exact : Prop := level * H == ell - f.
  Definition cuts_are_exact : Prop := price * H == k - t.

  Definition short_form_applies : Prop := 0 < k /\ (water_is_exact \/ cuts_are_exact).
End Forms.

Definition is_zero_or_value (v : list Q) (x : Q) : Prop := x == 0 \/ exists y, In y v /\ x == y.

(** All optimal marginals *)

(* What box i is worth to us, if it is emptied with chance q(i). *)
Definition worth (v : list Q) (q : nat -> Q) (i : nat) : Q := v.[i] * (1 - q i).

(* At most ell boxes are worth more than the price, and at least ell are worth that much. *)
Definition is_price_of (v : list Q) (ell : nat) (q : nat -> Q) (price : Q) : Prop :=
  0 <= price /\
  Sum i < length v, (if price <? worth v q i then 1 else 0) <= ell /\
  ell <= Sum i < length v, (if price <=? worth v q i then 1 else 0).

(* Complementary slackness, at box i: the adversary empties the greatest heights, and we open the
   boxes that are worth most. *)
Definition is_complementary (v : list Q) (p q : nat -> Q) (level price : Q) (i : nat) : Prop :=
  (q i < 1 -> height v p i <= level) /\
  (0 < q i -> level <= height v p i) /\
  (price < worth v q i -> p i == 1) /\
  (worth v q i < price -> p i == 0).
