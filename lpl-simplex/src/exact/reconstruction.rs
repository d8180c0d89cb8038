//! Rational reconstruction (Wang): the short fraction that a residue modulo `M` stands for.
//!
//! The extended Euclidean algorithm on `M` and the residue, stopped at the first remainder below
//! `√M`, gives it. The entries of a solution mostly share their denominator, so after the first
//! few, multiplying by the denominator found so far is enough.

use super::work;
use crate::Halt;
use dashu_base::{BitTest, DivRem};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};
use lpl_ir::Request;

/// Bits by which a numerator and the denominator must each fall short of `√M`, which makes a
/// chance match rare.
const MARGIN: usize = 12;

/// A vector, known by its first base-`p` digits.
pub(super) struct Expansion {
    /// The digits of each entry, lowest first.
    digits: Vec<Vec<u64>>,
    prime: u64,
    length: usize,
    /// The entry at which the last attempt failed. The next attempt starts there.
    hardest: usize,
}

impl Expansion {
    pub fn new(entries: usize, prime: u64) -> Expansion {
        Expansion { digits: vec![Vec::new(); entries], prime, length: 0, hardest: 0 }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    pub fn push(&mut self, digits: &[u64]) {
        self.digits.iter_mut().zip(digits).for_each(|(entry, &digit)| entry.push(digit));
        self.length += 1;
    }

    /// Numerators and a common denominator that match the digits, if there are short enough ones.
    pub fn reconstruct(
        &mut self,
        request: &Request<'_>,
    ) -> Result<Option<(Vec<IBig>, UBig)>, Halt> {
        let prime = UBig::from(self.prime);
        let whole = Window::new(&prime, self.length);
        let bits = whole.modulus.bit_len() / 2 - MARGIN;
        // Once the denominator is right, half the digits are enough to give a numerator.
        let half = Window::new(&prime, self.length / 2 + 1);
        let squares = std::iter::successors(Some(prime), |power| Some(power.sqr()));
        let squares: Vec<UBig> = squares.take(self.length.ilog2() as usize + 1).collect();

        let count = self.digits.len();
        let mut denominators = vec![UBig::ONE];
        let mut found = vec![(IBig::ZERO, 0); count];
        for entry in (self.hardest..count).chain(0..self.hardest) {
            if !request.proceed("reconstructing", entry as u64) {
                return Err(Halt::Time);
            }
            work::spend(request, 1, work::product(self.length))?;
            let (digits, known) = (&self.digits[entry], &denominators[denominators.len() - 1]);
            let residue = |window: &Window| {
                (value(&digits[..window.digits], &squares) * known) % &window.divisor
            };
            let numerator = match half.short(residue(&half), bits) {
                Some(numerator) => numerator,
                None => {
                    work::spend(request, bits, work::scaling(self.length))?;
                    let (numerator, factor) = euclid(whole.modulus.clone(), residue(&whole), bits);
                    let denominator = factor * known;
                    if denominator.bit_len() > bits {
                        self.hardest = entry;
                        return Ok(None);
                    }
                    denominators.push(denominator);
                    numerator
                }
            };
            found[entry] = (numerator, denominators.len() - 1);
        }
        let common = denominators[denominators.len() - 1].clone();
        let factors: Vec<UBig> =
            denominators.iter().map(|denominator| &common / denominator).collect();
        Ok(Some((
            found.into_iter().map(|(numerator, over)| numerator * &factors[over]).collect(),
            common,
        )))
    }
}

/// Arithmetic modulo `p^digits`.
struct Window {
    digits: usize,
    modulus: UBig,
    divisor: ConstDivisor,
}

impl Window {
    fn new(prime: &UBig, digits: usize) -> Window {
        let modulus = prime.pow(digits);
        Window { digits, divisor: ConstDivisor::new(modulus.clone()), modulus }
    }

    /// The integer of at most `bits` bits that has this residue.
    fn short(&self, residue: UBig, bits: usize) -> Option<IBig> {
        if residue.bit_len() <= bits {
            return Some(residue.into());
        }
        let below = &self.modulus - residue;
        (below.bit_len() <= bits).then(|| -IBig::from(below))
    }
}

/// The number with these digits. `squares` holds `p`, `p²`, `p⁴` and so on.
fn value(digits: &[u64], squares: &[UBig]) -> UBig {
    if digits.len() <= 16 {
        return digits.iter().rev().fold(UBig::ZERO, |high, &digit| high * &squares[0] + digit);
    }
    let level = (digits.len() - 1).ilog2();
    let (low, high) = digits.split_at(1 << level);
    value(high, squares) * &squares[level as usize] + value(low, squares)
}

/// A numerator of at most `bits` bits, and the denominator with which it has this residue.
fn euclid(mut previous: UBig, mut remainder: UBig, bits: usize) -> (IBig, UBig) {
    // The cofactors alternate in sign, so only their sizes are kept.
    let (mut earlier, mut cofactor, mut negative) = (UBig::ZERO, UBig::ONE, false);
    while remainder.bit_len() > bits {
        let (quotient, next) = previous.div_rem(&remainder);
        previous = std::mem::replace(&mut remainder, next);
        earlier += quotient * &cofactor;
        std::mem::swap(&mut earlier, &mut cofactor);
        negative = !negative;
    }
    (if negative { -IBig::from(remainder) } else { remainder.into() }, cofactor)
}
