//! The requests that the command line, the playground and Python all send.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::job::Job;
use crate::{
    Answer, Control, Empty, Error, Format, Input, lights, limits, pegs, seki, tape, tiling,
};

/// A family, one of its verbs, and that verb's options.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Subcommand))]
#[serde(tag = "family", rename_all = "lowercase")]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is one for each request")]
pub enum Command {
    /// Lights Out and its kin: any wiring, any number of states
    #[cfg_attr(feature = "__cli", command(subcommand))]
    Lights(lights::Command),
    /// Peg solitaire on any board, and the solitaire army
    #[cfg_attr(feature = "__cli", command(subcommand))]
    Pegs(pegs::Command),
    /// Tiling and packing with polyominoes
    #[cfg_attr(feature = "__cli", command(subcommand))]
    Tiling(tiling::Command),
    /// Replacement-set games, such as nuclear pennies
    #[cfg_attr(feature = "__cli", command(subcommand))]
    Tape(tape::Command),
    /// The two-player matrix game behind seki in Go
    #[cfg_attr(feature = "__cli", command(subcommand))]
    Seki(seki::Command),
}

impl Command {
    /// The options that hold an input, so that a caller can put a file's contents in place of its
    /// name. The library itself opens no files.
    pub fn inputs_mut(&mut self) -> Vec<&mut Input> {
        match self {
            Self::Lights(command) => command.inputs_mut(),
            Self::Pegs(command) => command.inputs_mut(),
            Self::Tiling(command) => command.inputs_mut(),
            Self::Tape(command) => command.inputs_mut(),
            Self::Seki(command) => command.inputs_mut(),
        }
    }
}

/// The options that all families share.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "__cli", derive(clap::Args), command(next_help_heading = "Common options"))]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// Seconds for each puzzle; 0 is no limit. The default is 10 for solve, nearest and analyze
    #[cfg_attr(feature = "__cli", arg(long, global = true, value_name = "SECONDS"))]
    pub time_limit: Option<f64>,
    /// Memory for a search, such as 500M or 2G. The default is 4G
    #[cfg_attr(feature = "__cli", arg(long, global = true, value_name = "SIZE"))]
    pub memory_limit: Option<String>,
    /// Threads to use. The default is one for each core
    #[cfg_attr(feature = "__cli", arg(long, global = true, value_name = "N"))]
    pub threads: Option<usize>,
    /// The seed of random choices. The default is 0
    #[cfg_attr(feature = "__cli", arg(long, global = true, value_name = "N"))]
    pub seed: Option<u64>,
    /// Include the proof of a search, which can be large
    #[cfg_attr(feature = "__cli", arg(long, global = true))]
    pub full_proof: bool,
    /// Read the input in this format, whatever it looks like
    #[cfg_attr(feature = "__cli", arg(long, global = true))]
    pub format: Option<Format>,
    /// The symbol that means on, or a peg, in a board that mixes two such as x and o
    #[cfg_attr(feature = "__cli", arg(long, global = true, value_name = "SYMBOL"))]
    pub on: Option<char>,
    /// What an empty cell of a spreadsheet means
    #[cfg_attr(feature = "__cli", arg(long, global = true, value_name = "MEANING"))]
    pub empty: Option<Empty>,
}

impl Settings {
    /// The memory limit in bytes.
    pub(crate) fn memory(&self) -> Result<u64, Error> {
        self.memory_limit.as_deref().map_or(Ok(limits::DEFAULT_MEMORY), crate::read::options::bytes)
    }
}

/// A whole question. As JSON it is one flat object: `family`, `verb`, and the command line's
/// options with `_` for `-`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Request {
    /// What to do.
    #[serde(flatten)]
    pub command: Command,
    /// Within which limits.
    #[serde(flatten)]
    pub settings: Settings,
}

impl Request {
    /// A request with these settings.
    pub fn new(command: Command, settings: Settings) -> Self {
        Self { command, settings }
    }

    /// Reads a request from JSON.
    ///
    /// # Errors
    /// Bad JSON, or an option that is unknown or has the wrong type, by name.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let fields: Map<String, Value> = serde_json::from_str(json).map_err(|cause| {
            Error::bad_input(format!("the request is not a JSON object: {cause}"))
        })?;
        let request = Self::new(from_fields(&fields)?, from_fields(&fields)?);
        // Serde cannot refuse unknown fields beside flattened ones, but it writes every known one.
        let known = serde_json::to_value(&request).unwrap_or_default();
        match fields.keys().find(|&field| known.get(field).is_none()) {
            None => Ok(request),
            Some(field) => {
                let options = known.as_object().into_iter().flat_map(Map::keys);
                let options: Vec<&str> = options.map(String::as_str).collect();
                Err(Error::bad_input(format!("unknown option `{field}`"))
                    .with_hint(format!("the options are {}", options.join(", "))))
            }
        }
    }

    /// Answers the request. `emit` gets each puzzle's verified answer, or the fault in that puzzle,
    /// in order.
    ///
    /// # Errors
    /// A fault that spoils the whole request.
    pub fn run(
        &self,
        control: &Control,
        mut emit: impl FnMut(Result<Answer, Error>) + Send,
    ) -> Result<(), Error> {
        let mut job = Job::new(&self.settings, control, &mut emit)?;
        let mut work = || match &self.command {
            Command::Lights(command) => command.run(&mut job),
            Command::Pegs(command) => command.run(&mut job),
            Command::Tiling(command) => command.run(&mut job),
            Command::Tape(command) => command.run(&mut job),
            Command::Seki(command) => command.run(&mut job),
        };
        match self.settings.threads {
            None => work(),
            Some(threads @ 1..=limits::THREADS) => rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .stack_size(16 << 20)
                .build()
                .map_err(|cause| Error::bad_input(format!("cannot start the threads: {cause}")))?
                .install(work),
            Some(_) => Err(Error::bad_input(format!("--threads takes 1 to {}", limits::THREADS))),
        }
    }

    /// All the answers.
    ///
    /// # Errors
    /// The first fault in the request or in any of its puzzles.
    pub fn answers(&self) -> Result<Vec<Answer>, Error> {
        let mut answers = Vec::new();
        self.run(&Control::default(), |answer| answers.push(answer))?;
        answers.into_iter().collect()
    }
}

/// Deserialises `fields`. Serde does not say which one failed, so each is then tried alone.
fn from_fields<T: DeserializeOwned>(fields: &Map<String, Value>) -> Result<T, Error> {
    T::deserialize(fields).map_err(|cause| {
        let fails_alone = |option: &str| {
            let kept =
                fields.iter().filter(|(key, _)| ["family", "verb", option].contains(&&***key));
            let kept: Map<_, _> = kept.map(|(key, value)| (key.clone(), value.clone())).collect();
            T::deserialize(&kept).is_err()
        };
        match fields.keys().find(|option| fails_alone(option)) {
            Some(option) if !fails_alone("") => Error::bad_input(format!("`{option}`: {cause}")),
            _ => Error::bad_input(format!("bad request: {cause}")),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::Request;

    #[test]
    fn a_bad_request_names_the_option() {
        for (fields, words) in [
            (r#""verb": "solve", "stats": 3"#, "unknown option `stats`"),
            (r#""verb": "solve", "states": "3""#, "`states`: invalid type"),
            (r#""verb": "solve", "time_limit": true"#, "`time_limit`: invalid type"),
            (r#""verb": "dissolve""#, "unknown variant `dissolve`"),
        ] {
            let error =
                Request::from_json(&format!(r#"{{"family": "lights", {fields}}}"#)).unwrap_err();
            assert!(error.message().contains(words), "{error}");
        }
    }
}
