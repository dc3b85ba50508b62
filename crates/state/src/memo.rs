//! The last result of a computation, kept for as long as its input stays the same.

pub struct Memo<Input, Value>(Option<(Input, Value)>);

impl<Input, Value> Default for Memo<Input, Value> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Input: PartialEq, Value: Clone> Memo<Input, Value> {
    pub fn get(&mut self, input: Input, compute: impl FnOnce(&Input) -> Value) -> Value {
        let kept = self.0.take().filter(|(last, _)| *last == input);
        let value = kept.map_or_else(|| compute(&input), |(_, value)| value);
        self.0 = Some((input, value.clone()));
        value
    }

    /// [`Memo::get`] for an input that may be absent, in which case the last result is freed.
    pub fn get_if(&mut self, input: Option<Input>, compute: impl FnOnce(&Input) -> Value) -> Option<Value> {
        self.0.take_if(|_| input.is_none());
        input.map(|input| self.get(input, compute))
    }
}
