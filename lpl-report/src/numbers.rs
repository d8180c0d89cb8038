//! Numbers as text. A non-zero never prints as 0, and zero always prints as a bare `0`.

use lpl_ir::{NumberStyle, Value};

/// Significant digits in E style.
const DIGITS: usize = 8;
/// Decimal places in F style.
const PLACES: usize = 4;
/// Outside this range of sizes, F style gives way to E.
const FIXED_RANGE: std::ops::Range<f64> = 1e-3..1e15;

pub(crate) fn format(value: &Value, style: NumberStyle) -> String {
    match (value, style) {
        _ if value.is_zero() => "0".into(),
        (Value::Exact(number), NumberStyle::Fraction) => number.to_fraction(),
        (_, NumberStyle::E) => scientific(value, DIGITS),
        _ if !FIXED_RANGE.contains(&value.to_f64().abs()) => scientific(value, PLACES + 1),
        (Value::Float(float), _) => format!("{float:.PLACES$}"),
        (Value::Exact(number), _) => {
            let digits = format!("{:0>1$}", number.rounded_at(-(PLACES as i64)), PLACES + 1);
            let (whole, places) = digits.split_at(digits.len() - PLACES);
            format!("{}{whole}.{places}", sign(value))
        }
    }
}

/// F style without trailing zeros.
pub(crate) fn compact(value: &Value) -> String {
    let text = format(value, NumberStyle::F);
    let (digits, exponent) = text.split_at(text.find('E').unwrap_or(text.len()));
    let digits = if digits.contains('.') {
        digits.trim_end_matches('0').trim_end_matches('.')
    } else {
        digits
    };
    format!("{digits}{exponent}")
}

/// The value to 12 significant digits, as briefly as it can be written.
pub(crate) fn precise(value: &Value) -> String {
    let rounded = scientific(value, 12);
    rounded.parse::<lpl_ir::Number>().map_or(rounded, |number| number.to_string())
}

fn sign(value: &Value) -> &'static str {
    if value.signum() < 0 { "-" } else { "" }
}

fn scientific(value: &Value, count: usize) -> String {
    let (mut text, exponent) = match value {
        Value::Exact(number) => {
            let (digits, exponent) = number.scientific(count);
            ([sign(value), &digits[..1], ".", &digits[1..]].concat(), exponent)
        }
        Value::Float(float) => {
            let mut text = format!("{float:.0$e}", count - 1);
            let Some(at) = text.find('e') else { return text };
            let exponent = text[at + 1..].parse().unwrap_or(0);
            text.truncate(at);
            (text, exponent)
        }
    };
    text.push_str(if exponent < 0 { "E-" } else { "E+" });
    text.extend((exponent.abs() < 10).then_some('0'));
    text + &exponent.abs().to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_style_keeps_zero_and_non_zero_apart() {
        let cases = [
            ("726229/4", ["1.8155725E+05", "181557.2500", "726229/4"]),
            ("-2/3", ["-6.6666667E-01", "-0.6667", "-2/3"]),
            ("-1E-12", ["-1.0000000E-12", "-1.0000E-12", "-1/1000000000000"]),
            ("9.999999999", ["1.0000000E+01", "10.0000", "9999999999/1000000000"]),
            ("-0.0", ["0", "0", "0"]),
        ];
        for (written, expected) in cases {
            let exact = Value::Exact(written.parse().unwrap());
            assert_eq!(
                [NumberStyle::E, NumberStyle::F, NumberStyle::Fraction]
                    .map(|style| format(&exact, style)),
                expected
            );
            let float = Value::Float(exact.to_f64());
            assert_eq!(
                [NumberStyle::E, NumberStyle::F].map(|style| format(&float, style)),
                expected[..2]
            );
        }
        assert_eq!(format(&Value::Float(-0.0), NumberStyle::F), "0");
        assert_eq!(format(&Value::Exact("1E-900".parse().unwrap()), NumberStyle::F), "1.0000E-900");
    }
}
