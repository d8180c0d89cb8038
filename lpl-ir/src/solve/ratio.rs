//! The minimum-ratio test, which every exact method shares.

use std::cmp::Ordering;
use std::ops::Mul;

/// A candidate in a ratio test: `room` is used up at `rate > 0`.
pub struct Ratio<T> {
    pub index: usize,
    pub room: T,
    pub rate: T,
}

/// The candidates whose room runs out first, in their order. Ratios are compared by
/// cross-multiplying, so exact numbers need no division and no gcd.
pub fn least_ratios<T: PartialOrd>(candidates: impl IntoIterator<Item = Ratio<T>>) -> Vec<Ratio<T>>
where
    for<'a> &'a T: Mul<Output = T>,
{
    let mut tied: Vec<Ratio<T>> = Vec::new();
    for next in candidates {
        let compare =
            |best: &Ratio<T>| (&next.room * &best.rate).partial_cmp(&(&best.room * &next.rate));
        match tied.first().map_or(Some(Ordering::Equal), compare) {
            Some(Ordering::Less) => {
                tied.clear();
                tied.push(next);
            }
            Some(Ordering::Equal) => tied.push(next),
            Some(Ordering::Greater) | None => {}
        }
    }
    tied
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ties_are_kept_in_order() {
        let pairs = [(5, 1), (6, 2), (7, 1), (3, 1), (10, 3)];
        let candidates =
            pairs.iter().enumerate().map(|(index, &(room, rate))| Ratio { index, room, rate });
        let least: Vec<usize> =
            least_ratios::<i32>(candidates).iter().map(|tied| tied.index).collect();
        assert_eq!(least, [1, 3]);
    }
}
