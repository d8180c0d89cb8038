//! Reading the sections of an LP file.

use crate::formats::draft::{Bound, Draft, Word, unsupported};
use crate::formats::linear::expression::{self, Expression, Extent, signs, unexpected};
use crate::formats::linear::tokens::{Keyword, Kind, Relation, Tokens, keyword};
use crate::formats::{Integers, Reading};
use crate::{Col, Constraint, Fault, Interval, Number, Row, Side, UniqueNames};
use foldhash::HashSet;

/// Reads a CPLEX LP file.
pub fn read(text: &str, integers: Integers) -> Reading {
    let mut draft = Draft::new(text, integers);
    let title =
        text.trim_start().lines().next().and_then(|line| line.strip_prefix("\\ Problem name:"));
    draft.label = title.unwrap_or("").trim();
    let mut reader = Reader {
        tokens: Tokens::new(text),
        draft,
        row_names: HashSet::default(),
        lone_uppers: Vec::new(),
    };
    let parsed = reader.file();
    for (col, name) in reader.lone_uppers {
        if reader.draft.variables[col].bounds.is_empty() {
            let message = format!(
                "the upper bound of {} is below its lower bound, so the model is infeasible",
                name.quoted()
            );
            reader.draft.messages.warn(
                name.fault(message)
                    .help("a variable is ≥ 0 unless a bound such as `-inf <= x` says otherwise"),
            );
        }
    }
    // glpsol cannot write a constant, and leaves it in a comment.
    if let Some(at) = text.find("\n\\* constant term =") {
        let fault = Fault::new(
            at + 1..at + 17,
            "the objective's constant is only in this comment, and is left out",
        );
        reader.draft.messages.warn(fault.help("add it to the objective"));
    }
    let mut unique = UniqueNames::new(reader.row_names);
    for (index, row) in reader.draft.constraints.iter_mut().enumerate() {
        if row.name.is_empty() {
            row.name = unique.fresh(&format!("R{}", index + 1));
        }
    }
    reader.draft.finish(parsed)
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    draft: Draft<'a>,
    row_names: HashSet<&'a str>,
    /// The variables that were given an upper bound by itself.
    lone_uppers: Vec<(Col, Word<'a>)>,
}

impl<'a> Reader<'a> {
    fn file(&mut self) -> Result<(), Fault> {
        self.objective()?;
        let mut section = None;
        loop {
            let token = self.tokens.this;
            if let Some((keyword, length)) = self.section_start(section) {
                (0..length).for_each(|_| _ = self.tokens.take());
                if self.tokens.this.kind == Kind::Colon {
                    self.tokens.take();
                }
                section = Some(keyword);
                match keyword {
                    Keyword::End => break,
                    _ => continue,
                }
            }
            match section {
                _ if token.kind == Kind::End => {
                    return Err(token.word.fault("`End` is missing: the file may be cut short"));
                }
                Some(Keyword::Constraints) => self.constraint()?,
                Some(Keyword::Bounds) => self.bound()?,
                Some(kind @ (Keyword::Integers | Keyword::Binaries)) => match self.variable()? {
                    (col, name) if kind == Keyword::Binaries => self.draft.binary(col, name)?,
                    (_, name) => self.draft.integer(name)?,
                },
                Some(Keyword::Unsupported(what)) => return Err(unsupported(token.word, what)),
                _ => return Err(unexpected(token, "a sign or `Subject To`")),
            }
        }
        if self.tokens.this.kind != Kind::End {
            self.draft.messages.warn(self.tokens.this.word.fault("text after `End` is ignored"));
        }
        Ok(())
    }

    /// The section that starts here, unless its keyword is used as a variable.
    fn section_start(&self, current: Option<Keyword>) -> Option<(Keyword, usize)> {
        let (keyword, length) = self.tokens.keyword()?;
        let next = self.tokens.next;
        let goes_on = !next.starts_line
            && match next.kind {
                Kind::Relation(_) => true,
                Kind::Sign { negative } => current == Some(Keyword::Constraints) && !negative,
                _ => current == Some(Keyword::Bounds) && next.word.is_any(&["free"]),
            };
        let in_place = match keyword {
            Keyword::Objective(_) => false,
            Keyword::Constraints => current.is_none(),
            _ => true,
        };
        (in_place && (length > 1 || !goes_on)).then_some((keyword, length))
    }

    /// Takes `name:`, if it is there.
    fn label(&mut self) -> Result<Option<Word<'a>>, Fault> {
        if !matches!(self.tokens.this.kind, Kind::Name | Kind::Number)
            || self.tokens.next.kind != Kind::Colon
        {
            return Ok(None);
        }
        let name = self.tokens.take().word;
        self.tokens.take();
        if self.tokens.this.kind == Kind::Colon
            || self.tokens.next.kind == Kind::Colon && self.tokens.this.word.is_any(&["S1", "S2"])
        {
            return Err(unsupported(name, "special ordered sets (SOS)"));
        }
        Fault::check_name(name.text, name.span())?;
        Ok(Some(name))
    }

    fn objective(&mut self) -> Result<(), Fault> {
        let first = self.tokens.take();
        let Some(Keyword::Objective(sense)) = keyword(first.word.text) else {
            return Err(match first.kind {
                Kind::End => first.word.fault("the file holds no model"),
                _ => {
                    unexpected(first, "`Minimize` or `Maximize`").help("start a comment with `\\`")
                }
            });
        };
        if self.tokens.this.kind == Kind::Colon {
            let fault =
                first.word.fault("this looks like lp_solve's LP format, and LPL reads CPLEX LP");
            return Err(fault.help("convert it with `lp_solve FILE -wfmps OUT.mps`"));
        }
        self.draft.sense = sense;
        self.draft.objective = self.label()?.map_or("obj", |name| name.text);
        let start = self.tokens.this;
        let goes_on =
            matches!(self.tokens.next.kind, Kind::Sign { .. }) && !self.tokens.next.starts_line;
        if self
            .section_start(None)
            .is_some_and(|(_, length)| length > 1 || (start.starts_line && !goes_on))
        {
            return Ok(());
        }
        let objective = expression::read(&mut self.tokens, &mut self.draft, Extent::AnyLines)?;
        if objective.infinity.is_some() {
            return Err(unexpected(start, "a finite objective"));
        }
        objective.terms.iter().for_each(|(col, price)| self.draft.variables[*col].price += price);
        self.draft.constant = objective.constant;
        Ok(())
    }

    fn relation(&mut self) -> Result<Relation, Fault> {
        let token = self.tokens.take();
        match token.kind {
            Kind::Relation(relation) => Ok(relation),
            _ => Err(unexpected(token, "a sign, `<=`, `=` or `>=`")),
        }
    }

    fn side(&mut self, extent: Extent) -> Result<Expression, Fault> {
        expression::read(&mut self.tokens, &mut self.draft, extent)
    }

    fn constraint(&mut self) -> Result<(), Fault> {
        let start = self.tokens.this.word;
        let name = self.label()?;
        if let Some(name) = name.filter(|name| !self.row_names.insert(name.text)) {
            return Err(name.fault(format!("row {} is declared twice", name.quoted())));
        }
        let is_empty = name.is_some() && matches!(self.tokens.this.kind, Kind::Relation(_));
        let left = if is_empty { Expression::default() } else { self.side(Extent::AnyLines)? };
        let relation = self.relation()?;
        let starts_with_limit = left.terms.is_empty() && !is_empty && !self.constant_follows();
        let mut right =
            self.side(if starts_with_limit { Extent::AnyLines } else { Extent::OneLine })?;

        let (mut body, sides) = if !starts_with_limit {
            let moved = right.terms.drain(..).map(|(col, a)| (col, -a));
            let terms = left.terms.into_iter().chain(moved).collect();
            (Expression { terms, ..left }, vec![(relation, right)])
        } else if matches!(self.tokens.this.kind, Kind::Relation(_)) {
            let (second, last) = (self.relation()?, self.side(Extent::OneLine)?);
            if second != relation || second == Relation::Equal || !last.terms.is_empty() {
                return Err(
                    start.fault("a double inequality has a number at each end, and points one way")
                );
            }
            (right, vec![(relation.mirrored(), left), (second, last)])
        } else {
            (right, vec![(relation.mirrored(), left)])
        };

        let mut limits = Interval::FREE;
        for (relation, side) in sides {
            let loose = match relation {
                Relation::Equal => None,
                Relation::AtMost => Some(Side::Upper),
                Relation::AtLeast => Some(Side::Lower),
            };
            if body.infinity.is_some() || (side.infinity.is_some() && side.infinity != loose) {
                return Err(start.fault("nothing can satisfy this row's infinite limit"));
            }
            let limit = side.infinity.is_none().then(|| &side.constant - &body.constant);
            if relation != Relation::AtMost {
                limits.lower.clone_from(&limit);
            }
            if relation != Relation::AtLeast {
                limits.upper = limit;
            }
        }
        if limits.is_empty() {
            return Err(start.fault("this row's lower limit exceeds its upper limit"));
        } else if self.draft.drops_row(&limits, start.span()) {
            return Ok(());
        }

        let row = Row::new(self.draft.constraints.len());
        self.draft.constraints.push(Constraint::new(name.map_or("", |name| name.text), limits));
        body.terms.sort_by_key(|term| term.0);
        for same in body.terms.chunk_by(|a, b| a.0 == b.0) {
            let sum: Number = same.iter().map(|term| term.1.clone()).sum();
            self.draft.entries.push((row, same[0].0, sum));
        }
        Ok(())
    }

    /// Whether a lone number ends the line here, as in the empty row `0 >= -1`.
    fn constant_follows(&self) -> bool {
        let mut ahead = self.tokens.clone();
        signs(&mut ahead);
        ahead.this.kind == Kind::Number && ahead.next.starts_line
    }

    fn variable(&mut self) -> Result<(Col, Word<'a>), Fault> {
        let token = self.tokens.take();
        if token.kind != Kind::Name {
            return Err(unexpected(token, "a variable"));
        }
        Ok((self.draft.column(token.word)?, token.word))
    }

    fn bound_value(&mut self) -> Result<(Bound, Word<'a>), Fault> {
        let negative = signs(&mut self.tokens).unwrap_or(false);
        let token = self.tokens.take();
        let bound = match token.kind {
            Kind::Number => Bound::new(token.word.number()?.negated_if(negative)),
            _ if token.word.is_infinity() => {
                Bound::Infinite(if negative { Side::Lower } else { Side::Upper })
            }
            _ => return Err(unexpected(token, "a number")),
        };
        Ok((bound, token.word))
    }

    fn bound(&mut self) -> Result<(), Fault> {
        let mut sides = Vec::new();
        if self.tokens.this.kind != Kind::Name || self.tokens.this.word.is_infinity() {
            let value = self.bound_value()?;
            sides.push((self.relation()?.mirrored(), value));
        }
        let (col, name) = self.variable()?;
        if sides.is_empty() && self.tokens.this.word.is_any(&["free"]) {
            self.tokens.take();
            self.draft.variables[col].bounds = Interval::FREE;
        } else if sides.is_empty() || matches!(self.tokens.this.kind, Kind::Relation(_)) {
            sides.push((self.relation()?, self.bound_value()?));
        }
        if matches!(sides[..], [(first, _), (second, _)] if first != second.mirrored() || first == second)
        {
            return Err(
                name.fault("a double inequality has a number at each end, and points one way")
            );
        }
        let only_upper = matches!(sides[..], [(Relation::AtMost, _)]);
        for (relation, (bound, at)) in sides {
            if relation != Relation::AtMost {
                self.draft.set_bound(col, Side::Lower, bound.clone(), at)?;
            }
            if relation != Relation::AtLeast {
                self.draft.set_bound(col, Side::Upper, bound, at)?;
            }
        }
        if only_upper {
            self.lone_uppers.push((col, name));
        }
        Ok(())
    }
}
