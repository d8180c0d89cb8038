#![no_main]

// The first line is a FORTRAN format, and the rest are the cards that it reads.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let (format, cards) = text.split_once('\n').unwrap_or((text, ""));
    let shape = if format.contains('A') { "LIST" } else { "MATRIX" };
    let deck = format!(
        "TASKNAME\nVARIABLES X(1) Y(2) Z(3)\nFORMAT FIXED {shape} {format}\nCONSTRAINTS A < 1 B < 2\n{cards}\nMAXIMIZE PRIMAL W\nTASKEND\nSTOPRUN"
    );
    lplc_fuzz::exercise(deck.as_bytes(), lplc::Kind::Deck);
});
