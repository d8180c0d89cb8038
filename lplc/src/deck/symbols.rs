//! The declared variables, or constraints, by name.
//!
//! A plain name matches a plainly declared one in any letter case. A quoted name matches only its
//! exact spelling.

use super::spelling;
use super::syntax::Name;
use lpl_ir::{Fault, NameMap, quote};
use std::borrow::Cow;

pub(super) fn fold(name: &str) -> Cow<'_, str> {
    if name.bytes().any(|byte| byte.is_ascii_lowercase() || !byte.is_ascii()) {
        name.to_uppercase().into()
    } else {
        name.into()
    }
}

pub(super) struct Symbols<'a> {
    /// "variable" or "constraint"
    kind: &'static str,
    /// Each name's index, and whether it was quoted.
    exact: NameMap<(u32, bool)>,
    /// The plain names that are not all capitals, by their capitals.
    folded: NameMap<u32>,
    names: Vec<Cow<'a, str>>,
}

impl<'a> Symbols<'a> {
    pub fn new(kind: &'static str) -> Symbols<'a> {
        Symbols { kind, exact: NameMap::default(), folded: NameMap::default(), names: Vec::new() }
    }

    /// The plainly declared name that `text` spells in some letter case.
    #[inline]
    pub fn find_plain(&self, text: &str) -> Option<usize> {
        let plain = |text: &str| self.exact.get(text).filter(|found| !found.1).map(|found| found.0);
        let index = plain(text).or_else(|| {
            let capitals = fold(text);
            plain(&capitals).or_else(|| self.folded.get(&capitals))
        });
        index.map(|index| index as usize)
    }

    pub fn find(&self, name: &Name<'_>) -> Option<usize> {
        let plain = if name.is_quoted { None } else { self.find_plain(&name.text) };
        plain.or_else(|| self.exact.get(&name.text).map(|found| found.0 as usize))
    }

    pub fn declare(&mut self, name: &Name<'a>) -> Result<(), Fault> {
        if self.find(name).is_some() {
            return Err(name.card.fault(format!(
                "the {} {} is declared twice",
                self.kind,
                quote(&name.text)
            )));
        }
        let index = self.names.len() as u32;
        if let (false, Cow::Owned(capitals)) = (name.is_quoted, fold(&name.text)) {
            self.folded.insert(&capitals, index);
        }
        self.exact.insert(&name.text, (index, name.is_quoted));
        self.names.push(name.text.clone());
        Ok(())
    }

    /// The declared name that `name` is most like.
    pub fn suggest(&self, name: &Name<'_>) -> Option<String> {
        let meant = spelling::closest(&name.text, self.names.iter().map(|name| &**name))?;
        Some(spelling::did_you_mean(&if self.exact.get(meant)?.1 {
            format!("\"{meant}\"")
        } else {
            meant.into()
        }))
    }

    /// The index of `name`. `other` holds the names of the other kind, to explain a mix-up.
    pub fn resolve(&self, name: &Name<'_>, other: &Symbols<'_>) -> Result<usize, Fault> {
        self.find(name).ok_or_else(|| {
            let (text, kind) = (quote(&name.text), self.kind);
            match other.find(name) {
                Some(_) => name
                    .card
                    .fault(format!("{text} is a {}, but a {kind} is needed here", other.kind)),
                None => Fault {
                    help: self.suggest(name),
                    ..name.card.fault(format!("{text} is not a declared {kind}"))
                },
            }
        })
    }
}

/// The two kinds of name in a task.
pub(super) struct Scope<'a> {
    pub variables: Symbols<'a>,
    pub constraints: Symbols<'a>,
}

impl Scope<'_> {
    pub fn new() -> Self {
        Scope { variables: Symbols::new("variable"), constraints: Symbols::new("constraint") }
    }

    pub fn col(&self, name: &Name<'_>) -> Result<lpl_ir::Col, Fault> {
        self.variables.resolve(name, &self.constraints).map(lpl_ir::Col::new)
    }

    pub fn row(&self, name: &Name<'_>) -> Result<lpl_ir::Row, Fault> {
        self.constraints.resolve(name, &self.variables).map(lpl_ir::Row::new)
    }
}
