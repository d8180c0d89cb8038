//! The JSON form of a model, validated as it loads.

use super::{Constraint, Entry, Model, Variable};
use crate::Number;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The data of a linear program.
#[derive(Deserialize, schemars::JsonSchema)]
#[serde(deny_unknown_fields)]
struct Stored {
    variables: Vec<Variable>,
    constraints: Vec<Constraint>,
    /// The non-zeros, each as row, column and value.
    matrix: Vec<Entry>,
    /// The constant in the objective.
    #[serde(default)]
    constant: Number,
}

impl<'de> Deserialize<'de> for Model {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Model, D::Error> {
        let Stored { variables, constraints, matrix, constant } =
            Stored::deserialize(deserializer)?;
        let model = Model::new(variables, constraints, matrix).map_err(serde::de::Error::custom)?;
        Ok(model.with_constant(constant))
    }
}

struct Entries<'a>(&'a Model);

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.entries())
    }
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut stored = serializer.serialize_struct("Model", 4)?;
        stored.serialize_field("variables", &self.variables)?;
        stored.serialize_field("constraints", &self.constraints)?;
        stored.serialize_field("matrix", &Entries(self))?;
        stored.serialize_field("constant", &self.constant)?;
        stored.end()
    }
}

impl schemars::JsonSchema for Model {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Model".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        Stored::json_schema(generator)
    }
}
