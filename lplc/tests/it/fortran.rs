//! Fixed-field cards read to the values that gfortran reads.

use crate::support::{Folder, problem};
use lplc::ir::{Col, Row};

/// A format, the cards of two rows, and their values.
const CASES: &[(&str, &str, [&[f64]; 2])] = &[
    ("(2F4.1)", "  10\n 2.5  -3", [&[1.0, 0.0], &[2.5, -0.3]]),
    ("(E8.2,D7.1)", "   15E+2 1.5D-1\n   1.5+2    2-1", [&[15.0, 0.15], &[150.0, 0.02]]),
    ("(2P,F4.1,-1PG5.0)", "12345.0  \n1E1 1.E1", [&[1.234, 50.0], &[1.0, 10.0]]),
    ("(T5,F2.0,T1,F2.0,1X,F1.0)", "12 456\n\n", [&[56.0, 12.0, 4.0], &[0.0, 0.0, 0.0]]),
    (
        "(F2.0,2(1X,F1.0))",
        "11 2 3\n 4\n55 6 7\n 8",
        [&[11.0, 2.0, 3.0, 4.0], &[55.0, 6.0, 7.0, 8.0]],
    ),
    ("(F2.0/F2.1/)", " 1\n 2\n\n 3\n 4\n", [&[1.0, 0.2], &[3.0, 0.4]]),
    ("(3F4.0)", "1 2 - 3    -\n1,2,3", [&[12.0, -3.0, 0.0], &[1.0, 2.0, 3.0]]),
];

fn deck(format: &str, cards: &str, width: usize) -> String {
    let variables: String = (0..width).map(|index| format!(" X{index}(1)")).collect();
    format!(
        "TASKNAME\nVARIABLES{variables}\nFORMAT FIXED MATRIX {format}\nCONSTRAINTS A < 1 B < 1\n{cards}\nMAXIMIZE\nTASKEND\nSTOPRUN"
    )
}

fn ours(format: &str, cards: &str, width: usize) -> Vec<f64> {
    let model = problem(deck(format, cards, width)).model;
    let value = |row, col| {
        model
            .column(Col::new(col))
            .find(|entry| entry.0 == Row::new(row))
            .map_or(0.0, |entry| entry.1.to_f64())
    };
    (0..2 * width).map(|at| value(at / width, at % width)).collect()
}

#[test]
fn fields_have_the_values_worked_out_by_hand() {
    for (format, cards, rows) in CASES {
        assert_eq!(ours(format, cards, rows[0].len()), rows.concat(), "{format}");
    }
    assert_eq!(ours("(2I3)", " 12-4\n +01 1", 2), [12.0, -4.0, 0.0, 11.0]);
}

#[test]
fn strict_takes_blanks_for_zeros() {
    let deck = deck("(F4.1)", "1 2\n 5", 1).replace("MAXIMIZE", "MAXIMIZE PRIMAL Z");
    let lp = crate::support::lplc("compile - --strict --emit lp", deck).ok();
    assert!(lp.contains("A: + 102 X0") && lp.contains("B: + 50 X0"), "{lp}");
}

/// A random format of one kind of field, and the cards for two rows of `width` numbers.
fn random_case(random: &mut fastrand::Rng, width: usize, integers: bool) -> (String, String) {
    // Each item is its text, and what it does to a card: a width to fill, or else columns to skip.
    let item = |random: &mut fastrand::Rng| {
        let (repeat, size, skip) = (random.usize(1..3), random.usize(4..9), random.usize(0..3));
        let field = match integers {
            true => format!("{repeat}I{size}"),
            false => format!(
                "{}P,{repeat}{}{size}.{}",
                random.i8(-2..3),
                random.choice(['F', 'E', 'D', 'G']).unwrap(),
                random.usize(0..4)
            ),
        };
        (
            if skip > 0 { format!("{skip}X,{field}") } else { field },
            (0..repeat).map(|index| (if index == 0 { skip } else { 0 }, size)).collect::<Vec<_>>(),
        )
    };
    let ((head, first), (group, inner), times, slash) =
        (item(random), item(random), random.usize(1..3), random.bool());
    let format = format!("({head}{}{times}({group}))", if slash { "/" } else { "," });
    let forms: &[&str] = if integers {
        &["", "7", "-12", "+3", "1 2", "905"]
    } else {
        &["", "7", "-125", "1.5", "-.25", "3.", "2E1", "5D-1", "1+2", "1 2", ".5e1"]
    };
    let mut cards = String::new();
    for _ in 0..2 {
        let again = inner.repeat(times);
        let fields = first.iter().chain(again.iter().cycle()).take(width);
        for (index, &(skip, size)) in fields.enumerate() {
            let into_group =
                index.checked_sub(first.len()).filter(|place| place % again.len() == 0);
            cards += if into_group.is_some_and(|place| place > 0 || slash) { "\n" } else { "" };
            let text = random.choice(forms).unwrap().to_string() + &" ".repeat(random.usize(0..2));
            cards += &format!("{}{:>size$.size$}", "9".repeat(skip), text);
        }
        cards += if slash && width == first.len() { "\n\n" } else { "\n" };
    }
    (format, cards[..cards.len() - 1].into())
}

#[test]
#[ignore = "needs gfortran"]
fn gfortran_reads_the_same_values() {
    let folder = Folder::with(&[("reader.f90", include_str!("../data/reader.f90"))]);
    folder.program("gfortran reader.f90 -o reader").ok();
    let mut random = fastrand::Rng::with_seed(4);
    let by_hand = CASES
        .iter()
        .map(|(format, cards, rows)| (format.to_string(), cards.to_string(), rows[0].len()));
    let generated = (0..600).map(|round| {
        let (format, cards) = random_case(&mut random, 1 + round % 7, round % 4 == 0);
        (format, cards, 1 + round % 7)
    });
    for (format, cards, width) in by_hand.chain(generated) {
        let mut reader = assert_cmd::Command::new(folder.path("reader"));
        let out =
            crate::support::finish(reader.write_stdin(format!("{width}\n{format}\n{cards}\n")))
                .ok();
        let theirs: Vec<f64> = out.split_whitespace().map(|value| value.parse().unwrap()).collect();
        assert_eq!(ours(&format, &cards, width), theirs, "{format}\n{cards}");
    }
}
