//! A map from names that keeps short ones inside its table.
//!
//! Readers look up a name for every non-zero. With the text of each key elsewhere in memory, a large
//! model would miss the cache twice a look-up.

use foldhash::HashMap;

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct NameMap<V> {
    short: HashMap<[u64; 2], V>,
    long: HashMap<Box<str>, V>,
}

impl<V> Default for NameMap<V> {
    fn default() -> NameMap<V> {
        NameMap { short: HashMap::default(), long: HashMap::default() }
    }
}

/// Up to 15 bytes and their count.
#[inline]
fn packed(name: &str) -> Option<[u64; 2]> {
    let word = |bytes: &[u8]| bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    let (head, tail) = name.as_bytes().split_at(name.len().min(8));
    (name.len() < 16).then(|| [word(head), word(tail) << 8 | name.len() as u64])
}

#[doc(hidden)]
impl<V: Copy> NameMap<V> {
    #[inline]
    pub fn get(&self, name: &str) -> Option<V> {
        packed(name).map_or_else(|| self.long.get(name), |key| self.short.get(&key)).copied()
    }

    /// Returns the value that the name had before.
    pub fn insert(&mut self, name: &str, value: V) -> Option<V> {
        match packed(name) {
            Some(key) => self.short.insert(key, value),
            None => self.long.insert(name.into(), value),
        }
    }
}
