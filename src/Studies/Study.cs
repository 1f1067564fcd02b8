using PmProd.Model;

namespace PmProd.Studies;

/// <summary>A study as read from its file: a base machine and the scenarios around it. It refers to no other file.</summary>
internal sealed record Study(string Name, Machine Model, Design Design);
