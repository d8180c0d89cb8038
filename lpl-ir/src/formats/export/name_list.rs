//! Names end to end in one string, for a writer that jumps about among them.

use crate::Number;

#[derive(Default)]
pub struct NameList {
    text: String,
    spans: Vec<[u32; 2]>,
}

impl NameList {
    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let [start, end] = self.spans[index];
        &self.text[start as usize..end as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.spans.len()).map(|index| self.get(index))
    }

    /// `terms`, with a name for each index. Fetching them in one go lets their cache misses overlap.
    #[inline]
    pub fn named<'a>(
        &'a self,
        terms: impl Iterator<Item = (usize, &'a Number)>,
    ) -> Vec<(&'a str, &'a Number)> {
        terms.map(|(index, coefficient)| (self.get(index), coefficient)).collect()
    }
}

impl<S: AsRef<str>> FromIterator<S> for NameList {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> NameList {
        let mut list = NameList::default();
        for name in names {
            let start = list.text.len();
            list.text.push_str(name.as_ref());
            list.spans.push([start, list.text.len()].map(|at| at as u32));
        }
        list
    }
}
