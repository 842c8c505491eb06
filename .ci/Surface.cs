// Prints what a compiled program can refer to in the named assemblies: a line for each public type and member, with all that the runtime
// binds it by (assembly, type, name, signature, modifiers) and all that a compiler copies into its callers (constants, default values).
// A type that has moved is listed under the assembly that forwards it, as that is where an older program looks for it.
using System.Globalization;
using System.Reflection;

const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
foreach (var name in args)
{
    var assembly = Assembly.Load(name);
    foreach (var type in assembly.GetExportedTypes().Concat(assembly.GetForwardedTypes()))
    {
        foreach (var line in Describe(type))
        {
            Console.WriteLine($"[{name}]{type} {line}");
        }
    }
}

static IEnumerable<string> Describe(Type type)
{
    yield return $"extends {type.BaseType}";
    foreach (var contract in type.GetInterfaces().Where(contract => contract.IsPublic))
    {
        yield return $"implements {contract}";
    }

    foreach (var field in type.GetFields(Declared))
    {
        yield return $"field {field.FieldType} {field.Name}{(field.IsLiteral ? $" = {field.GetRawConstantValue()}" : "")}";
    }

    foreach (var constructor in type.GetConstructors(Declared))
    {
        yield return $"new({Parameters(constructor)})";
    }

    foreach (var method in type.GetMethods(Declared))
    {
        // An init accessor differs from a setter only in the modifier of its result.
        var modifiers = string.Concat(method.ReturnParameter.GetRequiredCustomModifiers().Select(modifier => $" modreq({modifier.Name})"));
        yield return $"{(method.IsStatic ? "static " : "")}{method.ReturnType}{modifiers} {method.Name}({Parameters(method)})";
    }
}

static string Parameters(MethodBase method) => string.Join(", ", method.GetParameters().Select(parameter =>
    $"{parameter.ParameterType} {parameter.Name}{(parameter.HasDefaultValue ? $" = {parameter.DefaultValue ?? "default"}" : "")}"));
