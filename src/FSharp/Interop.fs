/// What F# needs to use the C# records and LanguageExt's results.
module internal FieldPipe.FSharp.Interop

open System
open System.Collections.Concurrent
open FieldPipe

/// F# has no `with` for C# records, so this does what C# does: it clones one, and calls an init accessor of the clone.
type private Copier<'Record, 'Value>() =
    static let clone = typeof<'Record>.GetMethod("<Clone>$") |> Unchecked.nonNull
    static let copy = clone.CreateDelegate<Func<'Record, 'Record>>()
    static let setters = ConcurrentDictionary<string, Action<'Record, 'Value>>()

    static let find (name: string) =
        let property = typeof<'Record>.GetProperty name |> Unchecked.nonNull
        (Unchecked.nonNull property.SetMethod).CreateDelegate<Action<'Record, 'Value>>()

    static member With(name: string, value: 'Value, record: 'Record) =
        let changed = copy.Invoke record
        setters.GetOrAdd(name, find).Invoke(changed, value)
        changed

/// A copy of a record with one property changed. The value must have the property's own type.
let set<'Value, 'Record> (name: string) (value: 'Value) (record: 'Record) : 'Record =
    Copier<'Record, 'Value>.With(name, value, record)

/// A quantity, for a property that may be null.
let given (value: float<'u>) = Nullable(float value)

let listOf (items: 'T seq) : ValueList<'T> = ValueList.ToValueList items

let point (x: float<m>, y: float<m>) = Point(float x, float y)

let toResult (outcome: LanguageExt.Validation<Fault, 'T>) : Result<'T, Fault list> =
    if outcome.IsSuccess then
        Ok(Outcomes.OrThrow outcome)
    else
        Error(List.ofSeq (Outcomes.Faults outcome))
