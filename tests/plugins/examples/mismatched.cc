/// What a plugin that was built for another binary interface answers.
extern "C" const void *pontoon_registrations(int /*interface_version*/)
{
  return nullptr;
}
