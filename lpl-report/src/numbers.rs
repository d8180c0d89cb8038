//! Numbers as text. A non-zero never prints as 0, and zero always prints as a bare `0`.

use lpl_ir::{NumberStyle, Value};
use std::fmt::Write;

/// Significant digits in E style.
const DIGITS: usize = 8;
/// Decimal places in F style.
const PLACES: usize = 4;
/// Outside this range of sizes, F style gives way to E.
const FIXED_RANGE: std::ops::Range<f64> = 1e-3..1e15;

pub(crate) fn format(value: &Value, style: NumberStyle) -> String {
    let mut text = String::new();
    push(&mut text, value, style);
    text
}

pub(crate) fn push(out: &mut String, value: &Value, style: NumberStyle) {
    match (value, style) {
        _ if value.is_zero() => out.push('0'),
        (Value::Exact(number), NumberStyle::Fraction) => out.push_str(&number.to_fraction()),
        (_, NumberStyle::E) => push_scientific(out, value, DIGITS),
        _ if !FIXED_RANGE.contains(&value.to_f64().abs()) => {
            push_scientific(out, value, PLACES + 1)
        }
        (Value::Float(float), _) => out.push_str(&format!("{float:.PLACES$}")),
        (Value::Exact(number), _) => {
            // Within the range this has at most 19 digits.
            let units = u64::try_from(number.rounded_at(-(PLACES as i64))).unwrap_or(u64::MAX);
            let (one, mut buffer) = (10u64.pow(PLACES as u32), itoa::Buffer::new());
            out.extend([sign(value), buffer.format(units / one), "."]);
            out.push_str(&buffer.format(one + units % one)[1..]);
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
    let mut rounded = String::new();
    push_scientific(&mut rounded, value, 12);
    rounded.parse::<lpl_ir::Number>().map_or(rounded, |number| number.to_string())
}

fn sign(value: &Value) -> &'static str {
    if value.signum() < 0 { "-" } else { "" }
}

fn push_scientific(out: &mut String, value: &Value, count: usize) {
    let exponent = match value {
        Value::Exact(number) => {
            let (digits, exponent) = number.scientific(count);
            out.extend([sign(value), &digits[..1], ".", &digits[1..]]);
            exponent
        }
        Value::Float(float) => {
            let start = out.len();
            let _ = write!(out, "{float:.0$e}", count - 1);
            let Some(at) = out[start..].bytes().rposition(|byte| byte == b'e') else { return };
            let exponent = out[start + at + 1..].parse().unwrap_or(0);
            out.truncate(start + at);
            exponent
        }
    };
    let padding = if exponent.abs() < 10 { "0" } else { "" };
    out.extend([
        if exponent < 0 { "E-" } else { "E+" },
        padding,
        itoa::Buffer::new().format(exponent.abs()),
    ]);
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
