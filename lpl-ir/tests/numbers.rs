//! Exact numbers against plain big rationals, and against Rust's own float parser.

use dashu_ratio::RBig;
use lpl_ir::{Number, NumberError};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn number() -> impl Strategy<Value = String> {
    let digits = prop_oneof![-20i64..20, any::<i64>(), Just(i64::MIN), Just(i64::MAX)];
    prop_oneof![
        (digits.clone(), -25..25).prop_map(|(digits, exponent)| format!("{digits}E{exponent}")),
        (digits, 1u64..2000).prop_map(|(above, below)| format!("{above}/{below}")),
        "-?[0-9]{0,22}\\.[0-9]{1,22}",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn arithmetic_is_that_of_rationals(a in number(), b in number()) {
        let [a, b] = [a, b].map(|text| text.parse::<Number>().unwrap());
        let ratio = |number: &Number| {
            let reduced = number.to_fraction().parse::<RBig>().unwrap();
            assert_eq!(reduced.to_string(), number.to_fraction());
            reduced
        };
        let (x, y) = (ratio(&a), ratio(&b));
        prop_assert_eq!(ratio(&(&a + &b)), &x + &y);
        prop_assert_eq!(ratio(&(&a - &b)), &x - &y);
        prop_assert_eq!(ratio(&(&a * &b)), &x * &y);
        prop_assert_eq!(ratio(&-&a), -&x);
        prop_assert_eq!((a.cmp(&b), a == b), (x.cmp(&y), x == y));
        if !b.is_zero() {
            prop_assert_eq!(ratio(&(&a / &b)), &x / &y);
        }
    }

    #[test]
    fn text_round_trips_and_floats_are_nearest(text in number()) {
        let number: Number = text.parse().unwrap();
        prop_assert_eq!(&number.to_string().parse::<Number>().unwrap(), &number);
        if let Ok(float) = text.parse::<f64>() {
            prop_assert_eq!(number.to_f64(), float);
        }
        let (short, exact) = number.closest_within(12);
        let rounded: Number = short.parse().unwrap();
        prop_assert!(short.len() <= 12 && exact == (rounded == number), "{}", short);
        prop_assert!((&rounded - &number).abs().to_f64() <= 1e-6 * number.abs().to_f64(), "{}", short);
    }
}

#[test]
fn every_form_is_exact() {
    let forms = [
        ("51.48", "1287/25"),
        ("-.5", "-1/2"),
        ("4.", "4"),
        ("1.5E3", "1500"),
        ("+1.5d-3", "3/2000"),
        ("-2/6", "-1/3"),
    ];
    for (text, fraction) in forms {
        assert_eq!(text.parse::<Number>().unwrap().to_fraction(), fraction);
    }
}

#[test]
fn limits_are_inclusive_and_named() {
    let error = |text: &str| text.parse::<Number>().err();
    for text in [
        "", "-", ".", "1E", "E5", "1.2.3", "1/", "1/2/3", "1/-2", "1 2", "nan", "inf", "1_0",
        "--1", "１",
    ] {
        assert_eq!(error(text), Some(NumberError::Malformed), "{text}");
    }
    assert_eq!([error("1E1000"), error("1E-1000"), error(&"9".repeat(1000))], [None, None, None]);
    assert_eq!(error("1E1001"), Some(NumberError::Exponent));
    assert_eq!(error("1E99999999999999999999"), Some(NumberError::Exponent));
    assert_eq!(error(&"9".repeat(1001)), Some(NumberError::TooLong(1000)));
    assert_eq!(error("1/0"), Some(NumberError::ZeroDenominator));
}

#[test]
fn length_is_that_of_lowest_terms_however_a_number_is_written() {
    for text in ["5/2", "2.5", "2.5000000000000000", "25E-1"] {
        let number: Number = text.parse().unwrap();
        assert_eq!([number.is_within(1), number.is_within(2)], [false, true], "{text}");
    }
}
