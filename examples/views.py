"""Nothing says what `ProfileForm` is, so the analyzer offers nothing at the dot in line 13."""


def profile(request):
    if not request.user.is_authenticated:
        return redirect("login")
    return render(request, "profile.html", {"name": request.user.username})


def edit_profile(request):
    if request.method == "POST":
        form = ProfileForm(request.POST)
        if form.
