//! A request being answered: it hands out budgets, and verifies each answer on its way out.

use std::time::Duration;

use crate::{Answer, Budget, Control, Error, ErrorKind, Settings, lights};

/// The time for each puzzle of `solve`, `nearest` and `analyze`, unless told otherwise.
const DEFAULT_TIME: Duration = Duration::from_secs(10);

type Emit<'a> = &'a mut (dyn FnMut(Result<Answer, Error>) + Send);

pub(crate) struct Job<'a> {
    pub(crate) settings: &'a Settings,
    untimed: Budget,
    /// The time limit that was asked for, where zero is none.
    time: Option<Duration>,
    control: &'a Control,
    emit: Emit<'a>,
}

impl<'a> Job<'a> {
    pub(crate) fn new(
        settings: &'a Settings,
        control: &'a Control,
        emit: Emit<'a>,
    ) -> Result<Self, Error> {
        let time = settings.time_limit.map(Duration::try_from_secs_f64).transpose();
        let time =
            time.map_err(|_| Error::bad_input("--time-limit takes seconds, or 0 for none"))?;

        let untimed =
            Budget::default().with_memory(settings.memory()?).with_control(control.clone());
        Ok(Self { settings, untimed, time, control, emit })
    }

    /// A fresh budget for one puzzle of `solve`, `nearest` or `analyze`.
    pub(crate) fn budget(&self) -> Budget {
        self.budget_of(self.time.unwrap_or(DEFAULT_TIME))
    }

    /// A fresh budget for a verb that has no time limit unless one is asked for.
    pub(crate) fn long_budget(&self) -> Budget {
        self.budget_of(self.time.unwrap_or_default())
    }

    fn budget_of(&self, time: Duration) -> Budget {
        let budget = self.untimed.clone();
        if time.is_zero() { budget } else { budget.with_time(time) }
    }

    pub(crate) fn seed(&self) -> u64 {
        self.settings.seed.unwrap_or(0)
    }

    /// Hands out one puzzle's answer once it has passed the verifier, or that puzzle's fault.
    pub(crate) fn emit(&mut self, answer: Result<Answer, Error>) {
        (self.emit)(answer.and_then(verified));
    }

    /// Answers each puzzle of a pack. A bad one is reported, and the others are still answered.
    pub(crate) fn answer_each<P>(
        &mut self,
        puzzles: impl IntoIterator<Item = Result<P, Error>>,
        mut answer: impl FnMut(P, &Self) -> Result<Answer, Error>,
    ) -> Result<(), Error> {
        for (index, puzzle) in puzzles.into_iter().enumerate() {
            if index > 0 && self.control.is_cancelled() {
                return Err(crate::budget::Stop::Cancelled.into());
            }
            let result = puzzle.and_then(|puzzle| answer(puzzle, self));
            self.emit(result);
        }
        Ok(())
    }
}

fn verified(answer: Answer) -> Result<Answer, Error> {
    let packed = match &answer {
        Answer::Lights(answer) => lights::check_packed(answer),
        _ => None,
    };
    let fault = match packed {
        Some(holds) => (!holds).then(|| "the packed rules disagree with it".to_owned()),
        None => crate::verify(&answer).err().map(|rejection| rejection.to_string()),
    };
    let Some(fault) = fault else { return Ok(answer) };
    Err(Error::new(ErrorKind::Bug, format!("gridproof's own answer failed verification: {fault}"))
        .with_hint("this is a bug in gridproof; please report it with the input"))
}
